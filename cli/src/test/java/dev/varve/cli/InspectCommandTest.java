package dev.varve.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
  @TempDir Path folder;

  @Test
  void describesAStack() throws IOException {
    Path file = Files.writeString(folder.resolve("a.gslib"), "title\n2\na\nb\n0 128\n0 0\n");
    assertEquals(
        "{'kind':'grid','size':[1,2,1],'count':2,'proportions':{'0':0.75,'128':0.25},"
            .concat("'variables':[{'name':'a','proportions':{'0':1.0}},")
            .concat("{'name':'b','proportions':{'0':0.5,'128':0.5}}]}")
            .replace('\'', '"'),
        Run.varve("inspect", file, "--json", "--grid", "1x2").assertSucceeded().out().strip());
    String text = Run.varve("inspect", file, "--grid", "1x2").assertSucceeded().out();
    assertTrue(text.matches("(?s).*size +1x2.*\n128 +1 +25\\.0%.*"), text);
    Run.varve("inspect", file).assertRefused("a.gslib, line 1", "--grid");
    Run.varve("inspect", file, "--axes", "abc").assertRefused("abc", "zyx");
  }

  @Test
  void describesWellsAndWarnsOnStandardError() throws IOException {
    Path file = Files.writeString(folder.resolve("w.csv"), "x,y,facies\n1,1,2\n2,2,\n3,3,2\n");
    Run run = Run.varve("inspect", file, "--json").assertSucceeded();
    assertEquals("{\"kind\":\"wells\",\"counts\":{\"2\":2}}", run.out().strip());
    assertTrue(run.err().startsWith("warning: "), run.err());
  }

  @Test
  void describesContinuousValuesThatTrainRefuses() throws IOException {
    Path file = Files.writeString(folder.resolve("p.csv"), "0.25,0.75\n0.5,7\n");
    assertEquals(
        "{'kind':'volume','size':[2,2,1],'count':1,'min':0.25,'max':0.75,'mean':0.5,'no_data':1}"
            .replace('\'', '"'),
        Run.varve("inspect", file, "--json", "--no-data", "7").assertSucceeded().out().strip());
    Run.varve("train", file, "--out", folder.resolve("m")).assertRefused("line 1", "not facies");
  }

  @Test
  void refusesAMissingFile() {
    Run.varve("inspect", folder.resolve("none.npy")).assertRefused("none.npy", "no such file");
  }
}
