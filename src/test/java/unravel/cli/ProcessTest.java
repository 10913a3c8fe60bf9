package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static unravel.cli.Typed.unravel;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import unravel.Main;
import unravel.pipeline.Blocks;

/** What only a process of its own can show. */
@Timeout(300)
class ProcessTest {
    @TempDir
    Path root;

    private static Process java(List<String> flags, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        List.of(arguments).forEach(argument -> command.add(argument.toString()));
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    private static String output(Process process) throws IOException {
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    @Test
    void aKilledRunResumesToTheTracksOfAnUnbrokenOne() throws IOException, InterruptedException {
        Path blocks = Blocks.folder(root, 12);
        Path out = root.resolve("out");

        Process process = java(List.of(), "reconstruct", blocks, "--out", out);
        try {
            assertThat(process.inputReader().lines().anyMatch(line -> line.startsWith("[2/12]")))
                    .isTrue();
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(out.resolve("tracks.csv")).doesNotExist();
        Typed resumed = unravel("reconstruct", blocks, "--out", out);
        unravel("reconstruct", blocks, "--out", root.resolve("unbroken"));

        assertThat(resumed.status()).isZero();
        assertThat(resumed.err()).startsWith("Resuming").contains("block12.tif").doesNotContain("block2.tif");
        assertThat(out.resolve("tracks.csv")).hasSameBinaryContentAs(root.resolve("unbroken/tracks.csv"));
    }

    @Test
    void withoutADisplayTheWindowIsRefusedBeforeJavaFxLoads() throws IOException, InterruptedException {
        Process process = java(List.of("-Djava.awt.headless=true", "-verbose:class"));

        assertThat(output(process)).contains("There is no display").doesNotContain(" javafx.");
        assertThat(process.waitFor()).isEqualTo(2);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theLauncherFindsItsJarThroughLinksAndPassesWordsUnchanged() throws IOException {
        Path home = Files.createDirectories(root.resolve("my programs/bin"))
                .getParent()
                .toRealPath();
        Files.copy(Path.of("src/launcher/unravel"), home.resolve("bin/unravel"));
        Path java = Files.createDirectories(root.resolve("a jdk/bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\nlocale charmap\nprintf '%s\\n' \"$@\"\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        Files.createSymbolicLink(root.resolve("first"), Path.of("my programs/bin/unravel"));
        Files.createSymbolicLink(root.resolve("second"), root.resolve("first"));
        ProcessBuilder launcher =
                new ProcessBuilder("sh", "second", "reconstruct", "a $b *.tif", "").directory(root.toFile());
        launcher.environment()
                .putAll(Map.of(
                        "JAVA_HOME", root.resolve("a jdk").toString(),
                        "LC_ALL", "C",
                        "UNRAVEL_OPTS", "-Xmx512m -XX:+UseSerialGC"));

        assertThat(output(launcher.start()).lines())
                .startsWith("UTF-8")
                .contains("-Xmx512m", "-XX:+UseSerialGC")
                .doesNotContain("-XX:+UseParallelGC")
                .endsWith(home.resolve("unravel.jar").toString(), "unravel.Main", "reconstruct", "a $b *.tif", "");
    }
}
