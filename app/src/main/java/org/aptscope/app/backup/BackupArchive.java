package org.aptscope.app.backup;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.CharConversionException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Version;
import org.aptscope.disk.Disk;

/**
 * A zip file of a home's files and their {@link BackupManifest}. A fault in it is {@link BadInput}.
 */
final class BackupArchive implements Closeable {
  private static final int MOST_MANIFEST_BYTES = 12_000_000;
  // What a file manager adds when an archive is unpacked and packed again.
  private static final Pattern LITTER =
      Pattern.compile("(.*/)?(__MACOSX/.*|\\.DS_Store|Thumbs\\.db|desktop\\.ini|\\._[^/]*)");

  private final Path file;
  private final ZipFile zip;
  // A file manager may also have put everything in a folder.
  private final Map<String, ZipEntry> entries = new HashMap<>();

  private BackupArchive(Path file, ZipFile zip) {
    this.file = file;
    this.zip = zip;
  }

  static void write(OutputStream out, Map<String, HomeCopy.Copied> files, Instant time)
      throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    List<BackupManifest.Item> items = new ArrayList<>();
    for (Map.Entry<String, HomeCopy.Copied> file : files.entrySet()) {
      HomeCopy.Copied copied = file.getValue();
      long modified = copied.stamp().modified().toMillis();
      long bytes = Files.size(copied.copy());
      ZipEntry entry = new ZipEntry(file.getKey());
      entry.setTime(modified);
      zip.putNextEntry(entry);
      try (InputStream in = Files.newInputStream(copied.copy())) {
        items.add(
            new BackupManifest.Item(
                file.getKey(),
                bytes,
                BackupManifest.copy(in, zip, bytes),
                modified,
                copied.executable()));
      }
    }
    zip.putNextEntry(new ZipEntry(BackupManifest.NAME));
    zip.write(
        BackupManifest.JSON.writeValueAsBytes(
            new BackupManifest(BackupManifest.FORMAT, Version.NUMBER, time.toString(), items)));
    zip.finish();
  }

  static BackupArchive open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInput(file + " is a folder; give the file that 'aptscope backup' wrote");
    }
    try {
      return new BackupArchive(file, new ZipFile(file.toFile()));
    } catch (ZipException | EOFException e) {
      throw new BadInput(
          file
              + " is not a zip file, or was cut short in copying; give the file that 'aptscope backup' wrote",
          e);
    }
  }

  /** Reads every byte, and gives the list of what is there. */
  BackupManifest check() throws IOException {
    BackupManifest manifest = manifest();
    Set<String> listed = new HashSet<>(Set.of(BackupManifest.NAME));
    for (BackupManifest.Item item : manifest.files()) {
      if (!staysInside(item.name())) {
        throw damaged("the name " + printable(item.name()) + " leads out of the home");
      }
      if (!listed.add(item.name())) {
        throw damaged(printable(item.name()) + " is listed twice");
      }
      read(item, OutputStream.nullOutputStream());
    }
    for (String name : entries.keySet()) {
      if (!listed.contains(name) && !LITTER.matcher(name).matches()) {
        throw damaged(printable(name) + " has been added to it");
      }
    }
    return manifest;
  }

  private BackupManifest manifest() throws IOException {
    ZipEntry list =
        zip.stream()
            .filter(entry -> ("/" + entry.getName()).endsWith("/" + BackupManifest.NAME))
            .min(Comparator.comparingInt(entry -> entry.getName().length()))
            .orElseThrow(
                () ->
                    new BadInput(
                        file
                            + " was not written by 'aptscope backup': it has no "
                            + BackupManifest.NAME));
    String folder =
        list.getName().substring(0, list.getName().length() - BackupManifest.NAME.length());
    for (ZipEntry entry : zip.stream().filter(one -> !one.isDirectory()).toList()) {
      String name = entry.getName();
      if (entries.put(name.startsWith(folder) ? name.substring(folder.length()) : name, entry)
          != null) {
        throw damaged(printable(name) + " is in it twice");
      }
    }
    try (InputStream in = zip.getInputStream(list)) {
      JsonNode json = BackupManifest.JSON.readTree(in.readNBytes(MOST_MANIFEST_BYTES));
      if (json.path("format").asInt() > BackupManifest.FORMAT) {
        throw new BadInput(file + " was written by a later aptscope; upgrade this one to open it");
      }
      if (json.isObject()) {
        return BackupManifest.JSON.treeToValue(json, BackupManifest.class);
      }
    } catch (JsonProcessingException | ZipException | EOFException | CharConversionException e) {
      // Reported below.
    }
    throw damaged(BackupManifest.NAME + " cannot be read");
  }

  private static boolean staysInside(String name) {
    try {
      Path path = Path.of(name);
      return path.getRoot() == null
          && !name.isEmpty()
          && !path.startsWith("..")
          && path.normalize().toString().replace(File.separatorChar, '/').equals(name);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** For an item of the list that {@link #check} gave. */
  void extract(BackupManifest.Item item, Path to) throws IOException {
    Disk.replace(to, out -> read(item, out));
    Files.setLastModifiedTime(to, FileTime.fromMillis(item.modified()));
  }

  private void read(BackupManifest.Item item, OutputStream out) throws IOException {
    ZipEntry entry = entries.get(item.name());
    if (entry == null) {
      throw damaged(printable(item.name()) + " is missing from it");
    }
    try (InputStream in = zip.getInputStream(entry)) {
      if (BackupManifest.copy(in, out, item.bytes()).equals(item.sha256()) && in.read() < 0) {
        return;
      }
    } catch (ZipException | EOFException e) {
      // Reported below.
    }
    throw damaged(printable(item.name()) + " is not as it was written");
  }

  private BadInput damaged(String how) {
    return new BadInput(file + " is damaged or has been edited: " + how + "; use another copy");
  }

  private static String printable(String name) {
    return name.replaceAll("\\p{Cc}", "?");
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
