package unravel.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import unravel.io.dicom.PatientDetails;

/** Keeps a patient's details out of a command's output, where a path would repeat them. Output often ends in a log. */
final class DiscreetWriter extends Writer {
    private final Writer out;
    private final PatientDetails details;

    private DiscreetWriter(Writer out, PatientDetails details) {
        this.out = out;
        this.details = details;
    }

    /** Of the DICOM files and folders among the arguments. */
    static PatientDetails detailsIn(String[] arguments) {
        PatientDetails details = PatientDetails.NONE;
        for (String argument : arguments) {
            details = details.and(detailsAt(argument));
        }
        return details;
    }

    static PrintWriter withholding(PatientDetails details, PrintWriter out) {
        return details.equals(PatientDetails.NONE) ? out : new PrintWriter(new DiscreetWriter(out, details), true);
    }

    private static PatientDetails detailsAt(String argument) {
        try {
            return argument.startsWith("-") ? PatientDetails.NONE : PatientDetails.of(Path.of(argument));
        } catch (InvalidPathException noPath) {
            return PatientDetails.NONE;
        }
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        out.write(details.withheldFrom(new String(text, offset, length)));
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
