package org.aptscope.app.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Whatever points into the manual must lead somewhere, and all of the manual must be led to. */
class DocLinksTest {
  private static final Path ROOT = Path.of(System.getProperty("aptscope.root")).normalize();
  private static final Path README = ROOT.resolve("README.md");
  private static final Pattern NAMED_IN_CODE =
      Pattern.compile("\\bdocs/[\\w/-]+\\.\\w+(#[\\w-]+)?");

  /** What builds leave, and the homes of earlier releases, which may never be edited. */
  private static final Pattern NOT_SOURCE =
      Pattern.compile("\\..*|target|build|homes|docs|.*\\.md");

  private static final Map<Path, ManualPage> PAGES = new TreeMap<>();

  @BeforeAll
  static void readPages() throws IOException {
    for (Path file : manual()) {
      if (file.toString().endsWith(".md")) {
        PAGES.put(file, ManualPage.read(file));
      }
    }
  }

  @Test
  void everyLinkAnchorAndPictureResolves() {
    List<String> broken = new ArrayList<>();
    PAGES.forEach(
        (file, page) ->
            page.links().stream()
                .filter(link -> !resolves(file, link))
                .forEach(link -> broken.add(ROOT.relativize(file) + ": " + link)));

    assertThat(broken).isEmpty();
  }

  @Test
  void everyPageAndPictureIsReachedFromTheReadme() throws IOException {
    Set<Path> unreached = new TreeSet<>(manual());

    follow(README, unreached);

    assertThat(unreached).map(ROOT::relativize).isEmpty();
  }

  @Test
  void everyPageThatTheSourceNamesExists() throws IOException {
    List<String> missing = new ArrayList<>();
    int named = 0;
    for (Path file : sources(ROOT)) {
      String text = Files.readString(file, StandardCharsets.ISO_8859_1);
      if (text.contains("docs/")) {
        for (String link : NAMED_IN_CODE.matcher(text).results().map(MatchResult::group).toList()) {
          named++;
          if (!resolves(README, link)) {
            missing.add(ROOT.relativize(file) + ": " + link);
          }
        }
      }
    }

    assertThat(named).isPositive();
    assertThat(missing).isEmpty();
  }

  private static void follow(Path file, Set<Path> unreached) {
    ManualPage page = PAGES.get(file);
    if (unreached.remove(file) && page != null) {
      page.links().forEach(link -> follow(target(file, link), unreached));
    }
  }

  private static boolean resolves(Path from, String link) {
    Path target = target(from, link);
    int hash = link.indexOf('#');
    ManualPage page = PAGES.get(target);
    return hash < 0
        ? Files.exists(target)
        : page != null && page.anchors().contains(link.substring(hash + 1));
  }

  private static Path target(Path from, String link) {
    String file = link.replaceFirst("#.*", "");
    return file.isEmpty() ? from : from.resolveSibling(file).normalize();
  }

  private static List<Path> manual() throws IOException {
    try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(README, ROOT.resolve("CONTRIBUTING.md")), docs.filter(Files::isRegularFile))
          .toList();
    }
  }

  private static List<Path> sources(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.toList()) {
        if (NOT_SOURCE.matcher(folder.relativize(entry).toString()).matches()) {
          continue;
        }
        if (Files.isDirectory(entry)) {
          files.addAll(sources(entry));
        } else if (Files.isRegularFile(entry)) {
          files.add(entry);
        }
      }
    }
    return files;
  }
}
