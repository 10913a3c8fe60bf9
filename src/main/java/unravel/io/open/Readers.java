package unravel.io.open;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.io.array.NpzFile;
import unravel.io.array.NumpyFile;
import unravel.io.bytes.Bytes;
import unravel.io.dicom.DicomFile;
import unravel.io.hdf5.Hdf5File;
import unravel.io.mat.Mat5File;
import unravel.io.stack.StackReader;
import unravel.io.tiff.TiffFile;
import unravel.io.video.VideoFile;

/** Every format of file that holds a stack. */
final class Readers {
    /** The first that recognises a file opens it, so a format comes before any other that it is a special case of. */
    static final List<StackReader> ALL = List.of(
            DicomFile.READER,
            TiffFile.READER,
            Mat5File.READER,
            Hdf5File.MAT_READER,
            NumpyFile.READER,
            NpzFile.READER,
            VideoFile.MP4_READER,
            VideoFile.AVI_READER,
            Hdf5File.READER);

    private Readers() {}

    static @Nullable StackReader recognising(Bytes file) throws IOException {
        for (StackReader reader : ALL) {
            if (reader.probe().recognises(file)) {
                return reader;
            }
        }
        return null;
    }

    /** Such as "TIFF, MAT or NumPy". */
    static String names() {
        List<String> names = ALL.stream().map(StackReader::name).distinct().toList();
        return String.join(", ", names.subList(0, names.size() - 1)) + " or " + names.get(names.size() - 1);
    }
}
