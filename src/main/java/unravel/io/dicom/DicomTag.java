package unravel.io.dicom;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The DICOM attributes that are read. All others are passed over. */
enum DicomTag {
    TRANSFER_SYNTAX(0x0002_0010),
    STUDY_DATE(0x0008_0020),
    SERIES_DATE(0x0008_0021),
    ACQUISITION_DATE(0x0008_0022),
    CONTENT_DATE(0x0008_0023),
    ACQUISITION_TIME(0x0008_0032),
    CONTENT_TIME(0x0008_0033),
    ACCESSION_NUMBER(0x0008_0050),
    PATIENT_NAME(0x0010_0010),
    PATIENT_ID(0x0010_0020),
    BIRTH_DATE(0x0010_0030),
    CINE_RATE(0x0018_0040),
    FRAME_TIME(0x0018_1063),
    FRAME_TIME_VECTOR(0x0018_1065),
    REGIONS(0x0018_6011),
    REGION_SPATIAL_FORMAT(0x0018_6012),
    REGION_DATA_TYPE(0x0018_6014),
    REGION_LEFT(0x0018_6018),
    REGION_TOP(0x0018_601a),
    REGION_RIGHT(0x0018_601c),
    REGION_BOTTOM(0x0018_601e),
    REGION_UNITS_X(0x0018_6024),
    REGION_UNITS_Y(0x0018_6026),
    REGION_DELTA_X(0x0018_602c),
    REGION_DELTA_Y(0x0018_602e),
    SERIES_ID(0x0020_000e),
    INSTANCE_NUMBER(0x0020_0013),
    SAMPLES(0x0028_0002),
    PHOTOMETRIC(0x0028_0004),
    PLANAR(0x0028_0006),
    FRAME_COUNT(0x0028_0008),
    ROWS(0x0028_0010),
    COLUMNS(0x0028_0011),
    PIXEL_SPACING(0x0028_0030),
    BITS_ALLOCATED(0x0028_0100),
    BITS_STORED(0x0028_0101),
    HIGH_BIT(0x0028_0102),
    SIGNED(0x0028_0103),
    PALETTE_DESCRIPTOR(0x0028_1101),
    REDS(0x0028_1201),
    GREENS(0x0028_1202),
    BLUES(0x0028_1203),
    SEGMENTED_REDS(0x0028_1221),
    SEGMENTED_GREENS(0x0028_1222),
    SEGMENTED_BLUES(0x0028_1223),
    PIXELS(0x7fe0_0010);

    private static final Map<Integer, DicomTag> BY_NUMBER =
            Arrays.stream(values()).collect(Collectors.toMap(tag -> tag.number, Function.identity()));

    private final int number;

    DicomTag(int number) {
        this.number = number;
    }

    static @Nullable DicomTag of(int number) {
        return BY_NUMBER.get(number);
    }
}
