package dev.varve.cli.options;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The heading under which the help lists an option, or all options of a mixin. Those without one
 * are the usual ones, and come first.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD})
public @interface Heading {
  /** The heading. */
  Topic value();

  /** The headings, in the order of the help. */
  enum Topic {
    USUAL("Usual options"),
    GEOMETRY("Where the grid lies"),
    FRAME("The image's scale and direction"),
    GRID_FILES("Reading grid files"),
    WELL_FILES("Reading wells files"),
    CONDITIONS("Conditions other than wells"),
    PROPERTIES("The properties"),
    SEISMIC("The seismic model"),
    OUTPUT("Further output"),
    PATCHES("Training data"),
    METHODS("Settings of several methods"),
    DEVICE("The device"),
    GENERAL("General options");

    final String title;

    Topic(String title) {
      this.title = title;
    }
  }
}
