package org.aptscope.core.pmt;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.BadInput;
import org.aptscope.files.TextFile;

/**
 * The {@code .psf} settings file of the NEPTUN photomultiplier software: a line for each PMT,
 * giving its number, its bus id, 1 if it is on, and its voltage. The APT's PMT is number 0.
 */
public record VoltageFile(boolean on, int volts) {
  private static final Pattern LINE =
      Pattern.compile(
          "(\\d+)(?:\\.0+)?[\\s;,]+(\\w+)[\\s;,]+([01])(?:\\.0+)?[\\s;,]+"
              + "(\\d{1,4}(?:[.,]\\d+)?|\\d(?:[.,]\\d+)?[eE]\\+?0*[0-3])"
              // A remark may follow, but not a number that could be the rest of the voltage.
              + "(?:[\\s;,]*+(?:#.*)?|[\\s;,]++\\p{L}{3}.*)");

  public static VoltageFile of(PmtState pmt) {
    return new VoltageFile(pmt.on(), pmt.setPoint());
  }

  /** Reads a file as any editor saved it; the name is for messages. */
  public static VoltageFile read(String name, byte[] bytes) {
    List<String> lines =
        TextFile.decode(name, bytes).lines().map(line -> line.replace("\"", "").strip()).toList();
    VoltageFile found = null;
    for (int i = 0; i < lines.size(); i++) {
      // Comments, a header and a title do not begin with a digit.
      if (lines.get(i).matches("\\d.*")) {
        Matcher line = LINE.matcher(lines.get(i));
        boolean ours = line.matches() && line.group(1).matches("0+");
        if (!line.matches() || (ours && found != null)) {
          throw new BadInput(
              name
                  + " line "
                  + (i + 1)
                  + ": expected each PMT once, as its number, id, 0 or 1 and volts, such as 0 0x00000000 1 950.00");
        }
        found =
            ours
                ? new VoltageFile(
                    line.group(3).equals("1"),
                    (int) Math.round(Double.parseDouble(line.group(4).replace(',', '.'))))
                : found;
      }
    }
    if (found == null) {
      throw new BadInput(name + " has no line for PMT 0, such as 0 0x00000000 1 950.00");
    }
    return found;
  }

  public String text() {
    return "# PmNr\tId\tOnOff\tVoltage\n0\t0x00000000\t" + (on ? 1 : 0) + "\t" + volts + ".00\n";
  }
}
