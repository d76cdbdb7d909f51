<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.varve</groupId>
    <artifactId>varve</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>varve-autograd</artifactId>
  <description>Reverse-mode differentiation, to any order</description>

  <dependencies>
    <dependency>
      <groupId>dev.varve</groupId>
      <artifactId>varve-tensor</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <!-- The vector width is a constant, so each needs a JVM of its own. -->
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <excludes>
                <exclude>**/KernelParityTest.java</exclude>
              </excludes>
            </configuration>
          </execution>
          <execution>
            <id>vectors-128</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/KernelParityTest.java</include>
              </includes>
              <reportNameSuffix>128</reportNameSuffix>
              <systemPropertyVariables>
                <varve.vector.bits>128</varve.vector.bits>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>vectors-256</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/KernelParityTest.java</include>
              </includes>
              <reportNameSuffix>256</reportNameSuffix>
              <systemPropertyVariables>
                <varve.vector.bits>256</varve.vector.bits>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>vectors-512</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/KernelParityTest.java</include>
              </includes>
              <reportNameSuffix>512</reportNameSuffix>
              <systemPropertyVariables>
                <varve.vector.bits>512</varve.vector.bits>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
