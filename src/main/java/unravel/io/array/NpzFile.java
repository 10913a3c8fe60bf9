package unravel.io.array;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.bytes.UnpackedBytes;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StackReader;
import unravel.io.stack.StoredArray;
import unravel.io.stack.StoredStack;

/** Reads NumPy's .npz, a ZIP archive of .npy files. Pickled objects in it are passed over. */
public final class NpzFile {
    public static final StackReader READER =
            new StackReader("NumPy", List.of("npz"), file -> file.holds(0, "PK\3\4"), NpzFile::open);

    private static final String ARRAY_ENDING = ".npy";

    private NpzFile() {}

    private static StoredStack open(Bytes file, ReadRequest request) throws IOException {
        try (ZipFile zip = new ZipFile(request.path().toFile())) {
            List<? extends ZipEntry> entries = zip.stream()
                    .filter(entry -> entry.getName().endsWith(ARRAY_ENDING))
                    .toList();
            if (entries.isEmpty()) {
                throw new Refusal("it is an archive without NumPy arrays; unpack it, and open the stack inside");
            }
            NamedArrays arrays = new NamedArrays(false);
            for (ZipEntry entry : entries) {
                NumpyHeader header;
                try (InputStream in = zip.getInputStream(entry)) {
                    header = NumpyHeader.read(in);
                }
                String name = entry.getName().substring(0, entry.getName().length() - ARRAY_ENDING.length());
                if (header.type() != null) {
                    arrays.add(new NamedArrays.Variable(
                            name.replaceAll("\\p{Cntrl}", "?"),
                            header.shape(),
                            header.fortranOrder(),
                            header.code().equals("b1"),
                            () -> unpack(zip, entry, header, file.size(), request)));
                }
            }
            return arrays.open("NumPy archive", request);
        } catch (ZipException | IllegalArgumentException damage) {
            throw new Refusal("it is an archive that is damaged or cut short", damage);
        }
    }

    private static StoredArray unpack(
            ZipFile zip, ZipEntry entry, NumpyHeader header, long archiveSize, ReadRequest request) throws IOException {
        if (entry.getSize() != header.fileSize()) {
            throw Refusal.damaged("an array's size does not match its shape");
        }
        UnpackedBytes.checkDeflatedSize(entry.getSize(), archiveSize);
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            Bytes bytes = request.closeWithStack(UnpackedBytes.of(in, entry.getSize()));
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw Refusal.damaged("an array does not match its checksum");
            }
            return header.array(bytes);
        }
    }
}
