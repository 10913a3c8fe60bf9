package unravel.settings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import unravel.support.InputException;

/**
 * Some frames of an acquisition, written as {@code 12,40-55,3:0-9}. The number before a colon is a block's, and is 0
 * when there is none. Blocks and frames count from 0, as in the table of tracks.
 *
 * @param runs in order, and none touches the next
 */
public record FrameSet(List<Run> runs) {
    public static final FrameSet EMPTY = new FrameSet(List.of());

    private static final Pattern RUN = Pattern.compile("(?:(\\d{1,9}):)?(\\d{1,9})(?:-(\\d{1,9}))?");

    /** Frames of one block, from {@code first} to {@code last}, both included. */
    public record Run(int block, int first, int last) {
        public Run {
            if (block < 0 || first < 0 || last < first) {
                throw new InputException(
                        "A run of frames starts at 0 or later and goes forwards, unlike " + first + "-" + last + ".");
            }
        }

        @Override
        public String toString() {
            return (block == 0 ? "" : block + ":") + first + (last == first ? "" : "-" + last);
        }
    }

    public FrameSet {
        List<Run> merged = new ArrayList<>();
        for (Run run : runs.stream()
                .sorted(Comparator.comparingInt(Run::block).thenComparingInt(Run::first))
                .toList()) {
            Run before = merged.isEmpty() ? null : merged.get(merged.size() - 1);
            if (before != null && before.block == run.block && run.first - 1 <= before.last) {
                merged.set(merged.size() - 1, new Run(run.block, before.first, Math.max(before.last, run.last)));
            } else {
                merged.add(run);
            }
        }
        runs = List.copyOf(merged);
    }

    public static FrameSet parse(String text) {
        List<Run> runs = new ArrayList<>();
        for (String word : text.isBlank() ? new String[0] : text.split(",", -1)) {
            Matcher run = RUN.matcher(word.replaceAll("\\s*([:-])\\s*", "$1").strip());
            if (!run.matches()) {
                throw new InputException("Frames are listed as in 12,40-55, or as in 3:40-55 for block 3, not as '"
                        + word.strip() + "'.");
            }
            int first = Integer.parseInt(run.group(2));
            runs.add(new Run(
                    run.group(1) == null ? 0 : Integer.parseInt(run.group(1)),
                    first,
                    run.group(3) == null ? first : Integer.parseInt(run.group(3))));
        }
        return new FrameSet(runs);
    }

    public boolean contains(int block, int frame) {
        return runs.stream().anyMatch(run -> run.block == block && run.first <= frame && frame <= run.last);
    }

    public FrameSet with(Run added) {
        List<Run> all = new ArrayList<>(runs);
        all.add(added);
        return new FrameSet(all);
    }

    public FrameSet without(Run removed) {
        List<Run> left = new ArrayList<>();
        for (Run run : runs) {
            if (run.block != removed.block) {
                left.add(run);
                continue;
            }
            if (run.first < removed.first) {
                left.add(new Run(run.block, run.first, Math.min(run.last, removed.first - 1)));
            }
            if (run.last > removed.last) {
                left.add(new Run(run.block, Math.max(run.first, removed.last + 1), run.last));
            }
        }
        return new FrameSet(left);
    }

    /** As {@link #parse} reads it. */
    @Override
    public String toString() {
        return runs.stream().map(Run::toString).collect(Collectors.joining(","));
    }
}
