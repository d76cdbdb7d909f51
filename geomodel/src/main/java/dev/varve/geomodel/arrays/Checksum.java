package dev.varve.geomodel.arrays;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The SHA-256 of numbers, bytes and text. */
public final class Checksum {
  private final MessageDigest digest;

  /** The checksum of nothing so far. */
  public Checksum() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** Adds bytes. */
  public Checksum add(byte[] bytes) {
    digest.update(bytes);
    return this;
  }

  /** Adds text, and a mark of its end. */
  public Checksum add(String text) {
    return add((text + "\n").getBytes(StandardCharsets.UTF_8));
  }

  /** Adds integers. */
  public Checksum add(int... numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * numbers.length);
    bytes.asIntBuffer().put(numbers);
    return add(bytes.array());
  }

  /** Adds floats. */
  public Checksum add(float[] numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * numbers.length);
    bytes.asFloatBuffer().put(numbers);
    return add(bytes.array());
  }

  /** Ends the sum, and returns its first 60 bits, for a seed. */
  public long finishAsNumber() {
    return Long.parseLong(finish(), 0, 15, 16);
  }

  /** Ends the sum, and returns it in hexadecimal. */
  public String finish() {
    return HexFormat.of().formatHex(digest.digest());
  }
}
