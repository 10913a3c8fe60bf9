package unravel.io.export;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import unravel.imaging.Calibration;
import unravel.imaging.Stack;
import unravel.io.bytes.AtomicFile;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** Writes a stack as a complex MAT 5 block in PALA's layout, which also keeps the wavelength. */
public final class IqMatFile {
    private static final double SOUND_MM_PER_MICROSECOND = 1.54;

    private IqMatFile() {}

    public static void write(Path file, Stack stack) {
        AtomicFile.write(file, out -> {
            try (MatFile mat = Mat5.newMatFile()) {
                mat.addArray("IQ", values(stack));
                addCalibration(mat, stack.calibration());
                ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(mat.getUncompressedSerializedSize()));
                Mat5.newWriter(Sinks.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN))
                        .setDeflateLevel(0)
                        .writeMat(mat);
                out.write(bytes.array(), 0, bytes.position());
            }
        });
    }

    private static Matrix values(Stack stack) {
        int[] shape = {stack.height(), stack.width(), stack.frameCount()};
        Matrix values = Mat5.newComplex(shape, MatlabType.Single);
        float[][] imaginary = stack.imaginary();
        int index = 0;
        for (int frame = 0; frame < stack.frameCount(); frame++) {
            for (int column = 0; column < stack.width(); column++) {
                for (int row = 0; row < stack.height(); row++, index++) {
                    int pixel = row * stack.width() + column;
                    values.setDouble(index, stack.real()[frame][pixel] * stack.valueScale());
                    if (imaginary != null) {
                        values.setImaginaryDouble(index, imaginary[frame][pixel] * stack.valueScale());
                    }
                }
            }
        }
        return values;
    }

    /** PALA's fields state lengths in wavelengths, so they need the whole calibration. */
    private static void addCalibration(MatFile mat, Calibration calibration) {
        Calibration.PixelSize size = calibration.pixelSize();
        Double rate = calibration.frameRateHz();
        Double wavelength = calibration.wavelengthMm();
        if (size == null || rate == null || wavelength == null) {
            return;
        }
        Matrix steps = Mat5.newMatrix(1, 3);
        steps.setDouble(0, size.xMm() / wavelength);
        steps.setDouble(2, size.yMm() / wavelength);
        mat.addArray("PData", Mat5.newStruct().set("PDelta", steps));
        mat.addArray(
                "UF",
                Mat5.newStruct()
                        .set("FrameRateUF", Mat5.newScalar(rate))
                        .set("TwFreq", Mat5.newScalar(SOUND_MM_PER_MICROSECOND / wavelength)));
    }
}
