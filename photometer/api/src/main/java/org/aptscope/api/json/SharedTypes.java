package org.aptscope.api.json;

import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.numbersByName;
import static org.aptscope.api.json.JsonType.object;

import java.util.Collection;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Outcome;

/** The JSON types that several families of routes use. */
public final class SharedTypes {
  public static final JsonType<IcrsPosition> RA_DEC =
      object(
          keys -> {
            keys.add("ra_deg", NUMBER, place -> place.ra().degrees());
            keys.add("dec_deg", NUMBER, place -> place.dec().degrees());
          });

  public static final JsonType<HorizonPosition> AZIMUTH_ALTITUDE =
      object(
          keys -> {
            keys.add("azimuth_deg", NUMBER, place -> place.azimuth().degrees());
            keys.add("altitude_deg", NUMBER, place -> place.altitude().degrees());
          });

  public static final JsonType<Collection<? extends String>> QUALITY_FLAGS =
      TEXT.list().described("Why the data are doubtful; empty if they are good.").named("Flags");

  public static final JsonType<Outcome.Done> DONE =
      object(
          "Done",
          keys -> {
            keys.add("message", TEXT, Outcome.Done::message, "For the observer; it may be empty.");
            keys.add("figures", numbersByName(), Outcome.Done::figures, "A task's results.");
          });

  private SharedTypes() {}
}
