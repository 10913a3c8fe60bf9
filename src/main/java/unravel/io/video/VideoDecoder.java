package unravel.io.video;

import java.io.Closeable;
import java.io.IOException;
import java.util.Set;
import java.util.function.LongConsumer;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Limits;

/** One pass of FFmpeg through a file's video, giving its frames in the order in which they are shown. */
final class VideoDecoder implements Closeable {
    // What scanners, screen recorders and ImageJ write. FFmpeg's hundreds of other decoders never see a file.
    private static final Set<String> CODECS = Set.of(
            "h264 hevc mpeg4 msmpeg4v2 msmpeg4v3 mpeg2video vp9 mjpeg prores rawvideo png ffv1 huffyuv msvideo1 msrle qtrle cinepak"
                    .split(" "));

    private final VideoInput input;
    private final AVFormatContext container;
    private final AVPacket packet;
    private final AVFrame frame;
    private final LongConsumer packetTimes;
    private AVStream stream;
    private AVCodecContext codec;
    private boolean brokeOff;

    /**
     * @param format FFmpeg's name for the container, which is never guessed: a playlist is a container to it too
     * @param packetTimes is told the time of each packet that is to be shown, in the order in which they are stored
     */
    VideoDecoder(Bytes file, String format, LongConsumer packetTimes) throws IOException {
        avutil.av_log_set_level(avutil.AV_LOG_QUIET);
        this.packetTimes = packetTimes;
        input = new VideoInput(file);
        container = avformat.avformat_alloc_context().pb(input.context());
        packet = avcodec.av_packet_alloc();
        frame = avutil.av_frame_alloc();
        codec = new AVCodecContext(null);
        try {
            openContainer(format);
            stream = videoStream();
            openCodec(stream.codecpar());
        } catch (IOException | RuntimeException failure) {
            close();
            throw failure;
        }
    }

    String codecName() {
        return avcodec.avcodec_get_name(stream.codecpar().codec_id()).getString();
    }

    double secondsPerTick() {
        return avutil.av_q2d(stream.time_base());
    }

    /** The number of frames that the container lists, or 0. */
    long promised() {
        return stream.nb_frames();
    }

    /** Whether the file ended before its last packet. It is known once {@link #next} has returned false. */
    boolean brokeOff() {
        return brokeOff;
    }

    /** The frame that {@link #next} decoded, until the next call. */
    AVFrame frame() {
        return frame;
    }

    /** False after the last frame. */
    boolean next() throws IOException {
        while (true) {
            int status = avcodec.avcodec_receive_frame(codec, frame);
            if (status == avutil.AVERROR_EOF) {
                return false;
            } else if (status == avutil.AVERROR_EAGAIN()) {
                sendPacket();
            } else if (status < 0
                    || frame.decode_error_flags() != 0
                    || (frame.flags() & AVFrame.AV_FRAME_FLAG_CORRUPT) != 0) {
                throw undecodable();
            } else {
                return true;
            }
        }
    }

    /** Goes to a key frame at or before the time; false if the container cannot. */
    boolean seek(long ticks) throws IOException {
        int status = avformat.av_seek_frame(container, stream.index(), ticks, avformat.AVSEEK_FLAG_BACKWARD);
        input.throwIfFailed();
        avcodec.avcodec_flush_buffers(codec);
        return status >= 0;
    }

    @Override
    public void close() {
        avcodec.avcodec_free_context(codec);
        avutil.av_frame_free(frame);
        avcodec.av_packet_free(packet);
        avformat.avformat_close_input(container);
        input.close();
    }

    private void openContainer(String format) throws IOException {
        AVDictionary options = new AVDictionary(null);
        // A MOV can refer to other files and addresses, and an AVI can hold a container of another kind.
        avutil.av_dict_set(options, "protocol_whitelist", "none", 0);
        avutil.av_dict_set(options, "format_whitelist", format, 0);
        avutil.av_dict_set(options, "enable_drefs", "0", 0);
        int status = avformat.avformat_open_input(container, "", avformat.av_find_input_format(format), options);
        avutil.av_dict_free(options);
        input.throwIfFailed();
        if (status < 0) {
            throw new Refusal("it is a video that is damaged or cut short; a recording that was stopped early often "
                    + "lacks its list of frames");
        }
    }

    /** The one with the largest frames, since a preview may be stored as a video too. */
    private AVStream videoStream() throws Refusal {
        AVStream chosen = null;
        long largest = -1;
        for (int i = 0; i < container.nb_streams(); i++) {
            AVStream each = container.streams(i).discard(avcodec.AVDISCARD_ALL);
            long pixels = (long) each.codecpar().width() * each.codecpar().height();
            if (each.codecpar().codec_type() == avutil.AVMEDIA_TYPE_VIDEO
                    && (each.disposition() & avformat.AV_DISPOSITION_ATTACHED_PIC) == 0
                    && pixels > largest) {
                chosen = each;
                largest = pixels;
            }
        }
        if (chosen == null) {
            throw new Refusal("it holds no video");
        }
        return chosen.discard(avcodec.AVDISCARD_DEFAULT);
    }

    private void openCodec(AVCodecParameters parameters) throws Refusal {
        AVCodec decoder = CODECS.contains(codecName()) ? avcodec.avcodec_find_decoder(parameters.codec_id()) : null;
        if (decoder == null) {
            String name = parameters.codec_id() == avcodec.AV_CODEC_ID_NONE ? "of an unknown kind" : codecName();
            throw new Refusal(
                    "its video codec, " + name + ", is not read; export it as H.264, Motion JPEG or uncompressed");
        }
        // Some containers leave the size to the frames themselves.
        Limits.checkFrame(Math.max(1, parameters.width()), Math.max(1, parameters.height()));
        codec = avcodec.avcodec_alloc_context3(decoder);
        int status = avcodec.avcodec_parameters_to_context(codec, parameters);
        codec.max_pixels(Limits.PIXELS).pkt_timebase(stream.time_base());
        if (parameters.codec_id() == avcodec.AV_CODEC_ID_H264) {
            // Otherwise the decoder learns how far frames are reordered only by losing the first of them.
            codec.strict_std_compliance(avcodec.FF_COMPLIANCE_STRICT);
        }
        if (status < 0 || avcodec.avcodec_open2(codec, decoder, (AVDictionary) null) < 0) {
            throw undecodable();
        }
    }

    /** At the end, or where the file breaks off, it asks the decoder for the frames that it still holds. */
    private void sendPacket() throws IOException {
        int status;
        do {
            avcodec.av_packet_unref(packet);
            status = avformat.av_read_frame(container, packet);
            input.throwIfFailed();
        } while (status >= 0 && (packet.stream_index() != stream.index() || packet.size() == 0));
        boolean whole = status >= 0 && (packet.flags() & avcodec.AV_PKT_FLAG_CORRUPT) == 0;
        if (whole && (packet.flags() & avcodec.AV_PKT_FLAG_DISCARD) == 0) {
            packetTimes.accept(packet.pts() != avutil.AV_NOPTS_VALUE ? packet.pts() : packet.dts());
        }
        brokeOff |= !whole && (status != avutil.AVERROR_EOF || listsMoreThanTheFileHolds());
        if (avcodec.avcodec_send_packet(codec, whole ? packet : null) < 0) {
            throw undecodable();
        }
    }

    private boolean listsMoreThanTheFileHolds() {
        int entries = avformat.avformat_index_get_entries_count(stream);
        return entries > 0
                && avformat.avformat_index_get_entry(stream, entries - 1).pos() >= avformat.avio_size(input.context());
    }

    private static Refusal undecodable() {
        return Refusal.damaged("a frame of its video cannot be decoded");
    }
}
