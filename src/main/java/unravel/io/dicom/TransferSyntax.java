package unravel.io.dicom;

import unravel.io.bytes.Refusal;

/** The encodings of pixels that are read. */
enum TransferSyntax {
    UNCOMPRESSED("uncompressed"),
    RLE("RLE"),
    BASELINE_JPEG("JPEG"),
    LOSSLESS_JPEG("lossless JPEG");

    static final String BIG_ENDIAN = "1.2.840.10008.1.2.2";

    private static final String ROOT = "1.2.840.10008.1.2";

    private final String label;

    TransferSyntax(String label) {
        this.label = label;
    }

    String label() {
        return label;
    }

    /** Refuses the others by name. A maker's own identifier is not quoted, as it could hold anything. */
    static TransferSyntax of(String identifier) throws Refusal {
        if (!identifier.isEmpty() && !identifier.matches(ROOT.replace(".", "\\.") + "(\\.\\d{1,3}){0,3}")) {
            throw notRead("a private encoding of its maker");
        }
        String ending = identifier.isEmpty() ? "" : identifier.substring(ROOT.length());
        return switch (ending) {
            case "", ".1", ".2" -> UNCOMPRESSED;
            case ".5" -> RLE;
            case ".4.50", ".4.51" -> BASELINE_JPEG;
            case ".4.57", ".4.70" -> LOSSLESS_JPEG;
            default -> throw notRead(name(ending));
        };
    }

    /** Here even the attributes are compressed. */
    static void refuseDeflated(String identifier) throws Refusal {
        if (identifier.equals(ROOT + ".1.99")) {
            throw notRead("Deflate");
        }
    }

    static Refusal notRead(String encoding) {
        return new Refusal("it is DICOM in " + encoding + ", which is not read; export it uncompressed, or with RLE or "
                + "JPEG compression");
    }

    private static String name(String ending) {
        return switch (ending.replaceFirst("^(\\.4\\.10\\d)\\.1$", "$1")) {
            case ".4.80", ".4.81" -> "JPEG-LS";
            case ".4.90", ".4.91", ".4.92", ".4.93" -> "JPEG 2000";
            case ".4.201", ".4.202", ".4.203" -> "High-Throughput JPEG 2000";
            case ".4.110", ".4.111", ".4.112" -> "JPEG XL";
            case ".4.100", ".4.101" -> "MPEG-2";
            case ".4.102", ".4.103", ".4.104", ".4.105", ".4.106" -> "H.264";
            case ".4.107", ".4.108" -> "HEVC";
            case ".4.94", ".4.95", ".4.204", ".4.205" -> "JPIP, with its pixels on a server";
            default -> "the transfer syntax " + ROOT + ending;
        };
    }
}
