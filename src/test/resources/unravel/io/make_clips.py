"""Writes DICOM files with pydicom (and imagecodecs), and videos with PyAV. Those in stacks/ hold the pattern of
Patterns.java exactly. Those in clips/ are lossy, and show a spot at column 6 + 1.5 t of row 16 in frame t."""
import io
from fractions import Fraction
from pathlib import Path

import av
import imagecodecs
import numpy as np
import pydicom
from PIL import Image
from pydicom import uid
from pydicom.encaps import encapsulate

HERE = Path(__file__).parent
t, y, x = np.ogrid[:5, :18, :21]
PATTERN = (37 * t + 11 * y + 3 * x) % 120
t, y, x = np.ogrid[:24, :32, :48]
SPOT = 50 + 150 * np.exp(-((x - 6 - 1.5 * t) ** 2 + (y - 16) ** 2) / 6) + np.random.default_rng(1).normal(0, 3, (24, 32, 48))
AMBER = (255 * (SPOT[..., None] / 255) ** [0.7, 1.0, 1.8]).astype("u1")


def dicom(name, frames, photometric, syntax=uid.ExplicitVRLittleEndian, encode=None, pieces=1, **more):
    data = pydicom.Dataset()
    data.file_meta = pydicom.dataset.FileMetaDataset()
    data.file_meta.TransferSyntaxUID = uid.ExplicitVRLittleEndian if syntax == uid.RLELossless else syntax
    data.SpecificCharacterSet, data.SOPClassUID, data.SOPInstanceUID = "ISO_IR 100", uid.UltrasoundMultiFrameImageStorage, "1.2.3"
    data.PatientName, data.PatientID, data.StudyDate, data.FrameTime = "Quill^Marta", "774411", "20240229", 40
    data.NumberOfFrames, data.Rows, data.Columns = frames.shape[:3]
    data.PhotometricInterpretation, data.SamplesPerPixel = photometric, 3 if frames.ndim == 4 else 1
    data.BitsAllocated = data.BitsStored = 8 * frames.itemsize
    data.PixelRepresentation, data.PlanarConfiguration = int(frames.dtype.kind == "i"), 0
    data.IconImageSequence = [pydicom.Dataset()]
    data["IconImageSequence"].is_undefined_length = data.IconImageSequence[0].is_undefined_length_sequence_item = True
    data.IconImageSequence[0].update({"Rows": 2, "Columns": 2, "BitsAllocated": 8, "PixelData": b"icon"})
    data.PixelData = encapsulate([encode(frame) for frame in frames], pieces, has_bot=False) if encode else frames.tobytes()
    data.update(more)
    data.HighBit = data.BitsStored - 1
    if syntax == uid.RLELossless:
        data.compress(syntax, encoding_plugin="pydicom", generate_instance_uid=False)
    pydicom.dcmwrite(HERE / name, data, enforce_file_format=True)


def jpeg(frame, **options):
    stream = io.BytesIO()
    Image.fromarray(frame).save(stream, "JPEG", quality=90, **options)
    return stream.getvalue()


def lossless(predictor, bits):
    return lambda frame: imagecodecs.jpeg8_encode(frame, lossless=True, predictor=predictor, bitspersample=bits)


def video(name, frames, codec, pixels, rate=25, times=None, container=None, **options):
    with av.open(str(HERE / name), "w", options=container or {}) as file:
        file.metadata["title"] = "Marta Quill"
        stream = file.add_stream(codec, rate, options)
        stream.height, stream.width, stream.pix_fmt = *frames.shape[1:3], pixels
        for index, pixels in enumerate(frames):
            frame = av.VideoFrame.from_ndarray(pixels, "rgb24" if pixels.ndim == 3 else "gray")
            frame.pts, frame.time_base = index if times is None else times[index], Fraction(1, rate)
            file.mux(stream.encode(frame))
        file.mux(stream.encode())


BYTES, WORDS = PATTERN.astype("u1"), PATTERN.astype("u2")
GREY = np.stack([BYTES] * 3, -1)
dicom("stacks/implicit-without-ending", BYTES, "MONOCHROME2", uid.ImplicitVRLittleEndian)
dicom("stacks/signed-12-big-endian.dcm", ((PATTERN - 60) & 0xfff | 0x5000).astype(">i2"), "MONOCHROME2",
      uid.ExplicitVRBigEndian, BitsStored=12)
dicom("stacks/white-is-least.dcm", 255 - BYTES, "MONOCHROME1")
dicom("stacks/planar-rgb.dcm", GREY, "RGB", PlanarConfiguration=1, PixelData=GREY.transpose(0, 3, 1, 2).tobytes())
dicom("stacks/signed-16-rle.dcm", (PATTERN - 60).astype("i2"), "MONOCHROME2", uid.RLELossless)
dicom("stacks/ybr-rle.dcm", np.stack([BYTES, 0 * BYTES + 128, 0 * BYTES + 128], -1), "YBR_FULL", uid.RLELossless)
dicom("stacks/lossless-rgb.dcm", GREY, "RGB", uid.JPEGLosslessSV1, lossless(1, 8), pieces=2)
dicom("stacks/signed-lossless-16.dcm", (PATTERN - 60).astype("i2"), "MONOCHROME2", uid.JPEGLosslessSV1,
      lambda frame: lossless(1, 16)(frame.view("u2")))
dicom("stacks/lossless-12-predictor-6.dcm", WORDS, "MONOCHROME2", uid.JPEGLossless, lossless(6, 12), BitsStored=12)
RAMP = np.array([0, 2, 0, 257, 1, 254, 65535], "<u2").tobytes()
dicom("stacks/segmented-palette.dcm", WORDS + 1000, "PALETTE COLOR", uid.ImplicitVRLittleEndian, **{
    key: value for colour in ("Red", "Green", "Blue") for key, value in [
        (f"{colour}PaletteColorLookupTableDescriptor", [256, 1000, 16]),
        (f"Segmented{colour}PaletteColorLookupTableData", RAMP)]})
video("stacks/uncompressed.avi", GREY, "rawvideo", "bgr24")
video("stacks/lossless.mov", BYTES, "png", "gray", container={"movflags": "faststart"})

FEW = AMBER[:6]
YBR = np.stack([np.asarray(Image.fromarray(frame).convert("YCbCr")) for frame in FEW]).reshape(6, -1, 2, 3)
dicom("clips/baseline.dcm", FEW, "YBR_FULL_422", uid.JPEGBaseline8Bit, lambda frame: jpeg(frame, subsampling=1), pieces=3)
dicom("clips/baseline-called-rgb.dcm", FEW, "RGB", uid.JPEGBaseline8Bit, jpeg)
dicom("clips/baseline-truly-rgb.dcm", FEW, "RGB", uid.JPEGBaseline8Bit, lambda frame: jpeg(frame, keep_rgb=True))
dicom("clips/subsampled.dcm", FEW, "YBR_FULL_422", PixelData=np.concatenate([YBR[..., 0], YBR[:, :, 0, 1:]], -1).tobytes())
video("clips/reordered.mp4", AMBER, "libx264", "yuv420p", container={"movflags": "faststart"}, crf="16", g="8", bf="3")
video("clips/reordered.avi", AMBER, "libx264", "yuv420p", crf="16", g="8", bf="3")
video("clips/hevc-10-bit.mov", AMBER, "libx265", "yuv420p10le", crf="14", g="8")
video("clips/motion-jpeg.avi", AMBER, "mjpeg", "yuvj420p", qmax="4")
video("clips/each-twice.mp4", AMBER.repeat(2, 0), "libx264", "yuv420p", 50, crf="16", g="15")
video("clips/25-in-30.mp4", AMBER[np.arange(29) * 25 // 30], "libx264", "yuv420p", 30, crf="16")
KEPT = [*range(10), *range(13, 24)]
video("clips/three-lost.mp4", AMBER[KEPT], "libx264", "yuv420p", times=KEPT, crf="16")
video("odd/other-codec.avi", AMBER[:2], "flv", "yuv420p")
