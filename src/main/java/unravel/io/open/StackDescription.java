package unravel.io.open;

import java.util.List;
import unravel.io.SampleType;
import unravel.io.stack.AmbiguousFileException;

/**
 * How a stack is stored.
 *
 * @param format such as "MAT 5, variable IQ" or "ImageJ TIFF"
 * @param axisOrders the ways in which a three-dimensional array could be read, the one in use first; otherwise empty
 * @param channels where channels were merged without asking, that reading and then each channel alone; otherwise empty
 * @param valueOffset a level that is subtracted from every value, because floats could not hold the small variations
 *     around it; nearly always 0
 */
public record StackDescription(
        String format,
        SampleType sampleType,
        List<AmbiguousFileException.Answer> axisOrders,
        List<AmbiguousFileException.Answer> channels,
        double valueOffset) {}
