package dev.biwolfe.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The jar and the archive carry the terms of all that they bundle. */
class NoticesIT {
  private static final Path ARCHIVE = Path.of(System.getProperty("biwolfe.archive"));
  private static final Path JAR = ARCHIVE.resolveSibling("biwolfe.jar");
  private static final Path LICENSE = Path.of("../LICENSE");
  private static final Path NOTICES = Path.of("src/main/dist/THIRD-PARTY-NOTICES.txt");
  private static final Pattern BUNDLES = Pattern.compile("(?m)^Bundles: (.+)$");
  private static final Pattern LEGAL_FILE =
      Pattern.compile("(?i).*(licen[cs]e|notice|copying).*(?<!\\.class|/)");

  static List<Path> shippedTexts() {
    return List.of(LICENSE, NOTICES);
  }

  /** Returns the jars of other projects on the class path that have a file in the program's jar. */
  static List<Path> bundledJars() throws IOException {
    Set<String> shipped = Set.copyOf(entries(JAR));
    List<Path> bundled = new ArrayList<>();
    for (String element : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path jar = Path.of(element);
      if (element.endsWith(".jar")
          && !name(jar).startsWith("biwolfe-")
          && entries(jar).stream()
              .filter(entry -> !entry.startsWith("META-INF/") && !entry.endsWith("/"))
              .anyMatch(shipped::contains)) {
        bundled.add(jar);
      }
    }
    return bundled;
  }

  @ParameterizedTest
  @MethodSource("shippedTexts")
  void theJarAndTheArchiveBothHold(Path text) throws IOException {
    String expected = Files.readString(text);
    assertThat(read(JAR, "META-INF/" + name(text))).isEqualTo(expected);
    assertThat(read(Path.of(ARCHIVE + ".zip"), name(ARCHIVE) + "/" + name(text)))
        .isEqualTo(expected);
  }

  @Test
  void theNoticesNameExactlyTheBundledJars() throws IOException {
    assertThat(BUNDLES.matcher(Files.readString(NOTICES)).results().map(line -> line.group(1)))
        .as("the 'Bundles:' lines of %s", NOTICES)
        .containsExactlyInAnyOrderElementsOf(bundledJars().stream().map(NoticesIT::name).toList());
  }

  @Test
  void everyLegalFileOfABundledJarIsQuotedInFull() throws IOException {
    String shipped = words(Files.readString(LICENSE) + Files.readString(NOTICES));
    List<String> quoted = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    for (Path jar : bundledJars()) {
      for (String entry : entries(jar)) {
        if (LEGAL_FILE.matcher(entry).matches()) {
          (shipped.contains(words(read(jar, entry))) ? quoted : missing).add(jar + "!/" + entry);
        }
      }
    }
    assertThat(missing).as("the texts that %s lacks", NOTICES).isEmpty();
    assertThat(quoted).isNotEmpty();
  }

  private static String words(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }

  private static String name(Path file) {
    return file.getFileName().toString();
  }

  private static List<String> entries(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }

  private static String read(Path file, String name) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      ZipEntry entry = zip.getEntry(name);
      assertThat(entry).as("%s in %s", name, file).isNotNull();
      return new String(zip.getInputStream(entry).readAllBytes(), UTF_8);
    }
  }
}
