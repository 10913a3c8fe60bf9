package unravel.pipeline.block;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import unravel.support.Notice;
import unravel.support.Wording;

/**
 * Gathers the notices of many windows or blocks into one short list. Those that differ only in their numbers are one
 * finding, which is told once, with the parts where it was made.
 */
public final class NoticePool {
    private static final int MOST_NAMED = 4;
    private static final Pattern NAMES_FRAMES = Pattern.compile("\\bframes? \\d");
    /** Lists of numbers, and the plurals that go with them. */
    private static final Pattern PARTICULARS = Pattern.compile(" \\[[^\\[]*]$|and \\d+ more|s\\b|[^\\p{L}]");

    private record Seen(String part, Notice notice) {}

    private final Map<String, List<Seen>> findings = new LinkedHashMap<>();
    private int parts;

    public void add(String part, List<Notice> notices) {
        parts++;
        for (Notice notice : notices) {
            String gist = notice.kind() + PARTICULARS.matcher(notice.text()).replaceAll("");
            findings.computeIfAbsent(gist, key -> new ArrayList<>()).add(new Seen(part, notice));
        }
    }

    public List<Notice> notices() {
        List<Notice> notices = new ArrayList<>();
        for (List<Seen> all : findings.values()) {
            List<Notice> wordings = all.stream().map(Seen::notice).distinct().toList();
            // Which frames are meant is the news itself, so a few such notices are all told.
            if (parts == 1
                    || (wordings.size() <= MOST_NAMED
                            && NAMES_FRAMES.matcher(wordings.get(0).text()).find())) {
                wordings.forEach(wording -> notices.add(told(
                        all.stream().filter(seen -> seen.notice.equals(wording)).toList())));
            } else {
                notices.add(told(all));
            }
        }
        return notices;
    }

    private Notice told(List<Seen> all) {
        Notice first = all.get(0).notice;
        List<String> names = all.stream().map(Seen::part).distinct().toList();
        boolean alike = all.stream().allMatch(seen -> seen.notice.equals(first));
        if (alike && names.size() == parts) {
            return first;
        }
        String where = alike || names.size() == 1
                ? Wording.some(names, MOST_NAMED)
                : names.get(0) + "; likewise in "
                        + (names.size() == parts
                                ? "all others"
                                : Wording.some(names.subList(1, names.size()), MOST_NAMED));
        return new Notice(first.kind(), first.text() + " [In " + where + "]");
    }
}
