package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.io.Patterns;
import unravel.io.dicom.PatientDetails;
import unravel.io.project.ProjectFile;
import unravel.io.project.StackReference;

/** The clip's tags name Marta Quill, number 774411, on 29 February 2024, and so does its path. */
class PrivacyTest {
    private static final Path CLIP = Patterns.resource("clips/baseline.dcm");
    private static final String[] DETAILS = {"quill", "marta", "774411", "2024-02-29", "20240229"};

    @TempDir
    Path folder;

    private final StringWriter log = new StringWriter();

    private int run(Object... arguments) {
        PrintWriter out = new PrintWriter(log);
        return Terminal.run(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new), file -> {}, out, out);
    }

    private static String content(Path file) throws IOException {
        StringBuilder text = new StringBuilder(Files.readString(file, StandardCharsets.ISO_8859_1));
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
            while (zip.getNextEntry() != null) {
                text.append(new String(zip.readAllBytes(), StandardCharsets.ISO_8859_1));
            }
        }
        return text.toString();
    }

    @Test
    void nothingThatIsWrittenNamesThePatientAndTheProjectStillFindsItsClip() throws IOException {
        Path study = Files.createDirectories(folder.resolve("QUILL_Marta").resolve("2024-02-29"));
        Path clip = Files.copy(CLIP, study.resolve("774411_liver.dcm"));
        Path decoy = Files.createDirectories(folder.resolve("ADAMS_Joe").resolve("2023-01-01"));
        Files.copy(Patterns.resource("clips/subsampled.dcm"), decoy.resolve("123456_liver.dcm"));
        Path out = folder.resolve("out");

        assertThat(run("info", clip)).isZero();
        assertThat(run("reconstruct", clip, "--out", out, "--shard", "1/1")).isZero();
        assertThat(run("merge", "--out", out)).isZero();

        assertThat(log.toString()).contains("(withheld)_liver.dcm").doesNotContainIgnoringCase(DETAILS);
        try (Stream<Path> files = Files.walk(out)) {
            List<Path> written = files.filter(Files::isRegularFile).toList();
            assertThat(written).hasSizeGreaterThan(3);
            for (Path file : written) {
                // A table's numbers could hold the patient's by chance.
                assertThat(content(file).replaceAll("\\.\\d+", ""))
                        .as("%s", file)
                        .doesNotContainIgnoringCase(DETAILS);
            }
        }
        StackReference stack = ProjectFile.read(out.resolve("result.unravel")).stack();
        assertThat(((StackReference.OnDisk) stack).files().get(0).path()).isEqualTo(clip);
    }

    @Test
    void theRefusalOfADamagedFileWithholdsThemToo() throws IOException {
        byte[] whole = Files.readAllBytes(CLIP);
        int afterDetails = new String(whole, StandardCharsets.ISO_8859_1).indexOf("774411") + 10;
        Path clip = Files.write(folder.resolve("MartaQuill.dcm"), Arrays.copyOf(whole, afterDetails));

        assertThat(run("info", clip)).isEqualTo(2);
        assertThat(log.toString()).contains("(withheld).dcm", "cut short").doesNotContainIgnoringCase(DETAILS);
    }

    @Test
    void otherWordsAndNumbersAreLeftAlone() {
        PatientDetails details = PatientDetails.of(CLIP);
        assertThat(details.withheldFrom("tranquill/17744110/IM1")).isEqualTo("tranquill/17744110/IM1");
        assertThat(details.withheldFrom("D:\\2024\\02\\29\\29.02.2024-a"))
                .isEqualTo("D:\\(withheld)\\(withheld)\\(withheld)\\(withheld)-a");
    }
}
