package unravel.io.bytes;

import java.io.IOException;
import javax.imageio.stream.ImageInputStreamImpl;

/** Lends bytes to ImageIO, through a buffer, as its readers take a few at a time. Closing it leaves them open. */
public final class BytesImageInput extends ImageInputStreamImpl {
    private final Bytes bytes;
    private final byte[] buffer = new byte[1 << 13];
    private long bufferAt;
    private int buffered;

    public BytesImageInput(Bytes bytes) {
        this.bytes = bytes;
    }

    @Override
    public int read() throws IOException {
        return fill() ? buffer[(int) (streamPos++ - bufferAt)] & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int done = 0;
        while (done < length && fill()) {
            int count = (int) Math.min(length - done, bufferAt + buffered - streamPos);
            System.arraycopy(buffer, (int) (streamPos - bufferAt), into, offset + done, count);
            streamPos += count;
            done += count;
        }
        return done == 0 && length > 0 ? -1 : done;
    }

    @Override
    public long length() {
        return bytes.size();
    }

    /** False at the end. */
    private boolean fill() throws IOException {
        bitOffset = 0;
        if (streamPos >= bytes.size()) {
            return false;
        }
        if (streamPos < bufferAt || streamPos >= bufferAt + buffered) {
            int count = (int) Math.min(buffer.length, bytes.size() - streamPos);
            buffered = 0;
            bytes.read(streamPos, buffer, 0, count);
            bufferAt = streamPos;
            buffered = count;
        }
        return true;
    }
}
