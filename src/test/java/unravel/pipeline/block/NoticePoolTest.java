package unravel.pipeline.block;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import unravel.support.Notice;
import unravel.support.Wording;

class NoticePoolTest {
    private static List<String> pooled(int parts, IntFunction<List<Notice>> notices) {
        NoticePool pool = new NoticePool();
        for (int part = 0; part < parts; part++) {
            pool.add("b" + part, notices.apply(part));
        }
        return pool.notices().stream().map(Notice::text).toList();
    }

    @Test
    void whatAllPartsSayIsSaidOnce() {
        assertThat(pooled(200, part -> List.of(Notice.assumed("They are dark."))))
                .containsExactly("They are dark.");
    }

    @Test
    void whatDiffersOnlyInItsNumbersIsOneFinding() {
        assertThat(pooled(200, part -> List.of(Notice.leftOut(Wording.count(part + 1, "hot pixel") + "."))))
                .containsExactly("1 hot pixel. [In b0; likewise in all others]");
    }

    @Test
    void aFewNoticesAboutFramesAreAllKeptAndManyAreNot() {
        assertThat(pooled(
                        9,
                        part -> part % 5 == 2
                                ? List.of(Notice.leftOut("Nothing in frame " + 10 * part + "."))
                                : List.of()))
                .containsExactly("Nothing in frame 20. [In b2]", "Nothing in frame 70. [In b7]");
        assertThat(pooled(9, part -> part > 0 ? List.of(Notice.leftOut("Nothing in frame " + part + ".")) : List.of()))
                .containsExactly("Nothing in frame 1. [In b1; likewise in b2, b3, b4, b5 and 3 more]");
    }
}
