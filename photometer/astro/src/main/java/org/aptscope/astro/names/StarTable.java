package org.aptscope.astro.names;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ProperMotion;

/** The stars as they are packed in the file, from south to north. They are read in place. */
final class StarTable {
  private static final int ROW_BYTES = 20;

  private final byte[] packed = Bundled.bytes("stars.bin");
  private final Map<Integer, String> usualNames = new HashMap<>();

  StarTable() {
    for (List<String> row : Bundled.rows("names.tsv")) {
      usualNames.put(Integer.valueOf(row.get(0)), row.get(1));
    }
  }

  int size() {
    return packed.length / ROW_BYTES;
  }

  int hip(int row) {
    return field(row, 0, 3);
  }

  /** 0 if it has none. */
  int hd(int row) {
    return field(row, 17, 3);
  }

  double raDegrees(int row) {
    return field(row, 3, 3) / 1e4;
  }

  double decDegrees(int row) {
    return field(row, 6, 3) / 1e4;
  }

  int centimagnitudes(int row) {
    return field(row, 9, 2);
  }

  /** The first row at or north of the declination. */
  int firstFrom(double decDegrees) {
    int low = 0;
    int high = size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (decDegrees(middle) < decDegrees) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  Star star(int row) {
    int hip = hip(row);
    int colour = field(row, 11, 2);
    return new Star(
        usualNames.getOrDefault(hip, hd(row) == 0 ? "HIP " + hip : "HD " + hd(row)),
        hip,
        IcrsPosition.ofDegrees(raDegrees(row), decDegrees(row)),
        centimagnitudes(row) / 100.0,
        colour == Short.MIN_VALUE ? OptionalDouble.empty() : OptionalDouble.of(colour / 1000.0),
        new ProperMotion(field(row, 13, 2), field(row, 15, 2)));
  }

  private int field(int row, int offset, int bytes) {
    int at = row * ROW_BYTES + offset;
    int value = packed[at];
    for (int i = 1; i < bytes; i++) {
      value = (value << 8) | (packed[at + i] & 0xff);
    }
    return value;
  }
}
