package org.aptscope.astro.names;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.FixedTarget;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ProperMotion;
import org.aptscope.astro.Target;
import org.aptscope.disk.Disk;

/**
 * The name resolver of the Strasbourg astronomical Data Centre, which asks SIMBAD, NED and VizieR.
 * Each answer that gives a place is kept as a file, and serves from then on without the network.
 */
public final class Sesame {
  public static final URI CDS = URI.create("https://cds.unistra.fr/cgi-bin/nph-sesame");

  private static final String TWO_NUMBERS =
      " +([-+]?\\d{1,5}(?:\\.\\d*)?) +([-+]?\\d{1,5}(?:\\.\\d*)?)(?=\\s)";
  private static final Pattern PLACE = Pattern.compile("(?m)^%J" + TWO_NUMBERS);
  private static final Pattern MOTION = Pattern.compile("(?m)^%P" + TWO_NUMBERS);
  private static final Pattern NEXT_SOURCE = Pattern.compile("(?m)^#[=!]");
  private static final int LONGEST_ANSWER = 1 << 18;
  private static final int LONGEST_FILE_NAME = 200;

  private final URI service;
  private final Path cache;
  private final Duration timeout;

  public Sesame(URI service, Path cacheFolder, Duration timeout) {
    this.service = service;
    this.cache = cacheFolder;
    this.timeout = timeout;
  }

  /** What an earlier answer said. A damaged or unreadable one counts as none. */
  public Optional<Target> remembered(String name) {
    try {
      return read(name, Files.readString(file(name), StandardCharsets.UTF_8));
    } catch (IOException none) {
      return Optional.empty();
    }
  }

  /** Asks the service, and keeps the answer. Empty if it knows no such name. */
  public Optional<Target> ask(String name) throws IOException {
    String answer = fetch(name);
    Optional<Target> target = read(name, answer);
    if (target.isPresent()) {
      Disk.replace(file(name), out -> out.write(answer.getBytes(StandardCharsets.UTF_8)));
    } else if (!answer.stripLeading().startsWith("#") || answer.contains("%J ")) {
      throw failure(name, "its answer could not be read");
    } else if (answer.contains("Could not access")) {
      throw failure(name, "it could not reach its own catalogues");
    }
    return target;
  }

  private String fetch(String name) throws IOException {
    URI query = URI.create(service + "/-op/SNV?" + encoded(name).replace("+", "%20"));
    HttpURLConnection connection = (HttpURLConnection) query.toURL().openConnection();
    connection.setConnectTimeout((int) timeout.toMillis());
    connection.setReadTimeout((int) timeout.toMillis());
    connection.setRequestProperty("User-Agent", "aptscope");
    long deadline = System.nanoTime() + timeout.toNanos();
    int status;
    try {
      status = connection.getResponseCode();
      if (status == HttpURLConnection.HTTP_OK) {
        return body(connection.getInputStream(), deadline);
      }
    } catch (SocketTimeoutException e) {
      throw failure(name, "it did not answer in time");
    } catch (UnknownHostException e) {
      throw failure(name, "there is no network, or no such host");
    } catch (IOException e) {
      throw failure(name, String.valueOf(e.getMessage()));
    } finally {
      connection.disconnect();
    }
    throw failure(name, "it answered with HTTP status " + status);
  }

  // The read timeout starts again with each byte, so a trickle needs a deadline of its own.
  private static String body(InputStream in, long deadline) throws IOException {
    byte[] bytes = new byte[LONGEST_ANSWER];
    int size = 0;
    for (int count = 0; count >= 0 && size < bytes.length; size += Math.max(0, count)) {
      if (System.nanoTime() - deadline > 0) {
        throw new SocketTimeoutException();
      }
      count = in.read(bytes, size, bytes.length - size);
    }
    return new String(bytes, 0, size, StandardCharsets.UTF_8);
  }

  private static Optional<Target> read(String name, String answer) {
    Matcher place = PLACE.matcher(answer);
    if (!place.find()) {
      return Optional.empty();
    }
    double ra = Double.parseDouble(place.group(1));
    double dec = Double.parseDouble(place.group(2));
    if (ra < 0 || ra > 360 || Math.abs(dec) > 90) {
      return Optional.empty();
    }
    Matcher rates = MOTION.matcher(NEXT_SOURCE.split(answer.substring(place.end()), 2)[0]);
    ProperMotion motion =
        rates.find()
            ? new ProperMotion(
                Double.parseDouble(rates.group(1)), Double.parseDouble(rates.group(2)))
            : ProperMotion.NONE;
    return Optional.of(new FixedTarget(name, IcrsPosition.ofDegrees(ra, dec), motion));
  }

  // "m 31" and "M31" are one object, but "u Her" and "U Her" are two.
  private Path file(String name) {
    boolean designation = name.matches("(?i)([a-z]\\d?|[mn]u) [a-z]{3}");
    String key = designation ? name : name.toUpperCase(Locale.ROOT);
    String safe = encoded(key.replaceAll("(?<=\\p{L}) (?=\\d)", "")).replace("*", "%2A");
    if (safe.length() > LONGEST_FILE_NAME) {
      safe = safe.substring(0, LONGEST_FILE_NAME) + Integer.toHexString(safe.hashCode());
    }
    return cache.resolve(safe + ".txt");
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8);
  }

  private IOException failure(String name, String cause) {
    return new IOException(
        "Sesame at "
            + service.getHost()
            + " could not look up \""
            + name
            + "\": "
            + cause
            + "; try again later, or give coordinates");
  }
}
