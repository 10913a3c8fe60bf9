package unravel.cli;

import java.io.PrintWriter;
import unravel.io.export.TrackFormat;
import unravel.pipeline.PartState;
import unravel.pipeline.QueueState;
import unravel.pipeline.ResultFolder;
import unravel.support.Workers;

/** The end of a run. Each method returns the exit status, which is not 0 when any part is missing from the result. */
final class Conclusion {
    private Conclusion() {}

    /** Writes what was finished. When nothing was, it writes nothing, and gives the first part's refusal. */
    static int write(QueueState state, ResultFolder results, Workers workers, PrintWriter err) {
        RuntimeException first = state.parts().get(0).failure();
        if (state.finished() == 0 && first != null) {
            throw first;
        }
        ResultFolder.Written written = results.write(state, workers);
        state.result().allNotices().forEach(notice -> err.println(notice.line()));
        written.notices().forEach(notice -> err.println(notice.text()));
        err.println("Wrote " + ProgressLog.tracks(written.tracks().size()) + " to "
                + results.folder().resolve(TrackFormat.UNRAVEL.fileName()) + ".");
        return reportFailures(state, err);
    }

    static int reportFailures(QueueState state, PrintWriter err) {
        int failed = state.count(PartState.Status.FAILED);
        if (failed == 0) {
            return Exit.DONE;
        }
        err.println(failed + " of " + state.parts().size() + " parts failed and " + (failed == 1 ? "is" : "are")
                + " left out:");
        int status = Exit.BAD_INPUT;
        for (PartState part : state.parts()) {
            RuntimeException failure = part.failure();
            if (failure != null && Exit.report(failure, err) == Exit.OUR_FAULT) {
                status = Exit.OUR_FAULT;
            }
        }
        return status;
    }
}
