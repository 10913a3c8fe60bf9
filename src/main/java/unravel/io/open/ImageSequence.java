package unravel.io.open;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.FileBytes;
import unravel.io.bytes.FileErrors;
import unravel.io.bytes.NaturalOrder;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Channels;
import unravel.io.stack.Limits;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StoredStack;

/** Reads a folder of numbered images as one stack. */
final class ImageSequence {
    private static final int MOST_INTERLEAVED = 16;
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private ImageSequence() {}

    static StoredStack open(Folder folder, ReadRequest request) throws IOException {
        request.refuseAxes();
        request.slice(1);
        List<Path> files = choose(folder, request);
        Limits.checkFrameCount(files.size());
        refuseGap(files);
        ImageFile first = withImage(files.get(0), true, image -> {});
        Channels.Source planes = colour -> (frame, real, imaginary) -> withImage(files.get(frame), false, image -> {
            if (image.width() != first.width() || image.height() != first.height() || image.type() != first.type()) {
                throw new Refusal("it has " + describe(image) + ", and the first image has " + describe(first));
            }
            // Programs that shrink files store some grey frames with a palette and others without.
            image.pixels().read(Math.min(colour, image.colours() - 1), real);
        });
        Channels colours = new Channels(first.colours(), first.width() * first.height(), files.size(), planes);
        return StoredStack.of(
                "Numbered images, " + Folder.name(files.get(0)) + " to " + Folder.name(files.get(files.size() - 1)),
                first.width(),
                first.height(),
                files.size(),
                first.type(),
                first.calibration(),
                colours.choose(request));
    }

    private interface ImageUse {
        void accept(ImageFile image) throws IOException;
    }

    private static ImageFile withImage(Path file, boolean calibrated, ImageUse use) throws IOException {
        try (Bytes bytes = FileBytes.open(file)) {
            ImageFile image = ImageFile.of(bytes, calibrated);
            use.accept(image);
            return image;
        } catch (IOException failure) {
            throw FileErrors.inPart(file, failure);
        }
    }

    private static String describe(ImageFile image) {
        return image.width() + " x " + image.height() + " pixels, "
                + image.type().label();
    }

    private static List<Path> choose(Folder folder, ReadRequest request) throws Refusal {
        Map<String, List<Path>> series = new LinkedHashMap<>();
        folder.imageSeries().forEach((pattern, files) -> {
            series.putAll(interleaved(files));
            series.put(pattern, files);
        });
        List<String> names = List.copyOf(series.keySet());
        List<List<Path>> choices = List.copyOf(series.values());
        List<String> labels = choices.stream()
                .map(files -> Folder.name(files.get(0)) + " to " + Folder.name(files.get(files.size() - 1)) + " ("
                        + files.size() + " images)")
                .toList();
        return choices.get(request.variable(names, labels));
    }

    /** The series within names such as t001_c1, where one number takes a few values for each value of the others. */
    private static Map<String, List<Path>> interleaved(List<Path> files) {
        int fields = numbers(files.get(0)).size();
        Map<String, List<Path>> fewest = Map.of();
        for (int field = 0; field < fields && fields > 1; field++) {
            int index = field;
            Map<String, List<Path>> parts = files.stream()
                    .collect(Collectors.groupingBy(
                            file -> withNumber(Folder.name(file), index), LinkedHashMap::new, Collectors.toList()));
            long others = files.stream()
                    .map(file -> {
                        List<BigInteger> rest = numbers(file);
                        rest.remove(Math.min(index, rest.size() - 1));
                        return rest;
                    })
                    .distinct()
                    .count();
            boolean grid = parts.size() > 1 && others > 1 && 2 * others <= files.size() + 1;
            if (grid && parts.size() <= (fewest.isEmpty() ? MOST_INTERLEAVED : fewest.size())) {
                fewest = parts;
            }
        }
        return fewest;
    }

    /** The name with # for every number but one. */
    private static String withNumber(String name, int field) {
        int[] seen = {0};
        String filled = DIGITS.matcher(name).replaceAll(digits -> seen[0]++ == field ? digits.group() : "#");
        return filled.toLowerCase(Locale.ROOT);
    }

    /** A missing frame would make every source jump. Numbers that seldom rise by 1 are taken for times, and pass. */
    private static void refuseGap(List<Path> files) throws Refusal {
        int regular = 0;
        int firstGap = -1;
        for (int i = 1; i < files.size(); i++) {
            List<BigInteger> before = numbers(files.get(i - 1));
            List<BigInteger> after = numbers(files.get(i));
            List<BigInteger> steps = new ArrayList<>();
            for (int field = 0; field < Math.min(before.size(), after.size()); field++) {
                if (!after.get(field).equals(before.get(field))) {
                    steps.add(after.get(field).subtract(before.get(field)));
                }
            }
            if (steps.equals(List.of(BigInteger.ONE))) {
                regular++;
            } else if (steps.size() <= 1 && firstGap < 0) {
                firstGap = i;
            }
        }
        if (firstGap > 0 && 2 * regular >= files.size() - 1) {
            throw new Refusal("its numbering is broken between " + Folder.name(files.get(firstGap - 1)) + " and "
                    + Folder.name(files.get(firstGap)) + "; restore the missing images, or renumber the rest");
        }
    }

    private static List<BigInteger> numbers(Path file) {
        return NaturalOrder.numbers(Folder.name(file));
    }
}
