package unravel.io.video;

import java.io.Closeable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.jspecify.annotations.Nullable;
import unravel.io.SampleType;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Limits;

/** A decoded frame as red, green and blue, of 8 bits each, or of 16 if the video has more than 8. */
final class RgbFrame implements Closeable {
    // The same on every processor.
    private static final int EXACT =
            swscale.SWS_BILINEAR | swscale.SWS_ACCURATE_RND | swscale.SWS_BITEXACT | swscale.SWS_FULL_CHR_H_INT;
    private static final int UNCHANGED = 1 << 16;

    private final int width;
    private final int height;
    private final int sampleBytes;
    private final AVFrame converted;
    private final ByteBuffer samples;
    private final int rowBytes;
    private @Nullable SwsContext converter;

    /** For frames like this one. */
    RgbFrame(AVFrame first) throws Refusal {
        width = first.width();
        height = first.height();
        Limits.checkFrame(width, height);
        sampleBytes = avutil.av_pix_fmt_desc_get(first.format()).comp(0).depth() > 8 ? 2 : 1;
        converted = avutil.av_frame_alloc().width(width).height(height);
        converted.format(sampleBytes == 1 ? avutil.AV_PIX_FMT_RGB24 : avutil.AV_PIX_FMT_RGB48LE);
        if (avutil.av_frame_get_buffer(converted, 0) < 0) {
            avutil.av_frame_free(converted);
            throw new OutOfMemoryError();
        }
        rowBytes = converted.linesize(0);
        samples = converted
                .data(0)
                .capacity((long) rowBytes * height)
                .asByteBuffer()
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    SampleType type() {
        return sampleBytes == 1 ? SampleType.UINT8 : SampleType.UINT16;
    }

    /** Converts a frame, and returns a checksum of the result. */
    int take(AVFrame frame) throws Refusal {
        if (frame.width() != width || frame.height() != height) {
            throw new Refusal("its frames change in size part of the way through");
        }
        converter = swscale.sws_getCachedContext(
                converter,
                width,
                height,
                frame.format(),
                width,
                height,
                converted.format(),
                EXACT,
                null,
                null,
                (DoublePointer) null);
        if (converter == null) {
            throw new Refusal("its kind of pixel is not read; export it as H.264, Motion JPEG or uncompressed RGB");
        }
        if (frame.color_range() != avutil.AVCOL_RANGE_UNSPECIFIED) {
            // BT.601 whatever the video states, so that the brightness of the colours is the video's own luma.
            IntPointer matrix = swscale.sws_getCoefficients(swscale.SWS_CS_ITU601);
            int fullRange = frame.color_range() == avutil.AVCOL_RANGE_JPEG ? 1 : 0;
            swscale.sws_setColorspaceDetails(converter, matrix, fullRange, matrix, 1, 0, UNCHANGED, UNCHANGED);
        }
        swscale.sws_scale(converter, frame.data(), frame.linesize(), 0, height, converted.data(), converted.linesize());
        CRC32 checksum = new CRC32();
        for (int row = 0; row < height; row++) {
            checksum.update(samples.slice(row * rowBytes, 3 * width * sampleBytes));
        }
        return (int) checksum.getValue();
    }

    int sample(int row, int column, int colour) {
        int at = row * rowBytes + (3 * column + colour) * sampleBytes;
        return sampleBytes == 1 ? samples.get(at) & 0xff : samples.getShort(at) & 0xffff;
    }

    @Override
    public void close() {
        swscale.sws_freeContext(converter);
        avutil.av_frame_free(converted);
    }
}
