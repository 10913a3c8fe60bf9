"""Writes stacks/ with tifffile (and imagecodecs), h5py, SciPy and NumPy, so that the readers are tested against
other programs' files. Each holds the pattern of Patterns.java, less 60 when "signed" is in its name.
Those in odd/ each have a test of their own."""
from pathlib import Path

import h5py
import numpy as np
import scipy.io
import tifffile

OUT = Path(__file__).parent / "stacks"
t, y, x = np.ogrid[:5, :18, :21]
PATTERN = (37 * t + 11 * y + 3 * x) % 120
SIGNED = PATTERN - 60
MATLAB = PATTERN.transpose(1, 2, 0)
PALA = {"UF": {"TwFreq": 15.4, "FrameRateUF": 1000.0}, "PData": {"PDelta": [1.0, 0.0, 0.5]}}


def tiff(name, array, **options):
    options.setdefault("photometric", "minisblack")
    tifffile.imwrite(OUT / name, array, **options)


def mat73(name, array, **options):
    with h5py.File(OUT / name, "w", userblock_size=512) as file:
        stored = array.T
        if np.iscomplexobj(array):
            stored = np.rec.fromarrays([stored.real, stored.imag], names="real,imag")
        file.create_dataset("IQ", data=stored, **options).attrs["MATLAB_class"] = np.bytes_("single")
        for struct, fields in PALA.items():
            for field, value in fields.items():
                file.create_dataset(f"{struct}/{field}", data=np.reshape(value, (-1, 1)))
    with open(OUT / name, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


tiff("big-endian-bigtiff.tif", PATTERN.astype("u2"), byteorder=">", bigtiff=True, rowsperstrip=7)
tiff("signed-8-lzw.tif", SIGNED.astype("i1"), compression="lzw")
tiff("signed-16-packbits.tif", SIGNED.astype("i2"), compression="packbits")
tiff("signed-32-tiled-predicted.tif", SIGNED.astype("i4"), compression="zlib", predictor=True, tile=(16, 16))
tiff("signed-64-deflate.tif", SIGNED.astype("i8"), compression="zlib")
tiff("signed-float16.tif", SIGNED.astype("f2"))
tiff("signed-float32-lzw.tif", SIGNED.astype("f4"), compression="lzw")
tiff("signed-float64-predicted.tif", SIGNED.astype("f8"), compression="zlib", predictor=True)
tiff("packed-12.tif", PATTERN.astype("u2"), bitspersample=12)
tiff("white-is-zero.tif", PATTERN.astype("u1"), photometric="miniswhite", compression="lzw")
tiff("grey-as-rgb.tif", np.stack([PATTERN] * 3, -1).astype("u1"), photometric="rgb")
tiff("grey-as-planar-rgb.tif", np.stack([PATTERN] * 3, 1).astype("u1"), photometric="rgb", planarconfig="separate")
tiff("reversed-palette.tif", (255 - PATTERN).astype("u1"), photometric="palette",
     colormap=np.stack([np.arange(255, -1, -1) * 257] * 3).astype("u2"))
tiff("one-directory.tif", PATTERN.astype("u1"), imagej=True, truncate=True, metadata={"axes": "TYX"})
tiff("calibrated.ome.tif", PATTERN.astype("u1"), metadata={
    "axes": "TYX", "PhysicalSizeX": 0.1, "PhysicalSizeXUnit": "mm", "PhysicalSizeY": 50,
    "TimeIncrement": 1, "TimeIncrementUnit": "ms"})
np.save(OUT / "signed-c-order.npy", SIGNED.astype(">i2"))
np.save(OUT / "complex-fortran-order.npy", np.asfortranarray((PATTERN - 1j * PATTERN).astype("c8")))
scipy.io.savemat(OUT / "complex-compressed.mat", {"IQ": (MATLAB - 1j * MATLAB).astype("c8"), **PALA}, do_compression=True)
scipy.io.savemat(OUT / "nested.mat", {"note": "text", "scan": {"mask": MATLAB > 9, "frames": MATLAB.astype("u1")}})
mat73("complex-chunked-v73.mat", (MATLAB - 1j * MATLAB).astype("c8"), chunks=(2, 8, 18), compression="gzip")
mat73("contiguous-v73.mat", MATLAB.astype("f4"))
tiff("narrow-palette.tif", PATTERN.astype("u1"), photometric="palette", colormap=np.stack([np.arange(256)] * 3).astype("u2"))
SHUFFLED = np.random.default_rng(1).permutation(256)
tiff("../odd/tinted-shuffled-palette.tif", np.argsort(SHUFFLED)[PATTERN].astype("u1"), photometric="palette",
     colormap=(257 * np.minimum(255, [SHUFFLED * 3 // 2, SHUFFLED, SHUFFLED // 2])).astype("u2"))
tiff("time-last.tif", MATLAB.astype("u1"), compression="zlib", metadata={"axes": "YXT"})
tiff("time-as-samples.tif", MATLAB.astype("u1"), planarconfig="contig", metadata={"axes": "YXT"})
scipy.io.savemat(OUT / "complex-apart.mat", {"IData": MATLAB.astype("i2"), "QData": -MATLAB.astype("i2")}, do_compression=True)
scipy.io.savemat(OUT / "with-true-positions.mat", {
    "IQ": MATLAB.astype("u1"), "ListPos": np.ones((7, 4, 5)), "UF": {"TxFreq": 15.4, "FrameRateUF": 1000.0},
    "PData": PALA["PData"]}, do_compression=True)
np.savez_compressed(OUT / "complex-apart.npz", iq_real=PATTERN.astype("f4"), iq_imag=-PATTERN.astype("f4"), note=np.array({}))
np.savez(OUT / "signed-stored.npz", frames=np.asfortranarray(SIGNED.astype("i1")), mask=PATTERN > 9)
with h5py.File(OUT / "complex-in-a-group.h5", "w", libver=("v110", "v110")) as file:
    file.create_dataset("scan/iq", data=(PATTERN - 1j * PATTERN).astype("c8"), chunks=(2, 18, 8), compression="lzf")
    file["elsewhere"] = h5py.ExternalLink("other.h5", "/frames")
    file["scan/loop"] = file["scan"]

# These are not the whole pattern.
ODD = OUT.parent / "odd"
for libver in "earliest", "v110":
    with h5py.File(ODD / f"unwritten-{libver}.h5", "w", libver=(libver, "v110")) as file:
        frames = file.create_dataset("frames", (8, 18, 21), "u1", chunks=(1, 18, 7), fillvalue=9, compression="gzip")
        frames[:5, :, 7:] = PATTERN[..., 7:]
with h5py.File(ODD / "kept-elsewhere.h5", "w") as file:
    file.create_dataset("frames", PATTERN.shape, "u1", external=[("private.bin", 0, PATTERN.size)])

# In these the pattern is the second choice.
PAIR = np.stack([PATTERN + 1, PATTERN]).astype("u1")
tiff("second-channel.ome.tif", PAIR, metadata={"axes": "CTYX", "Channel": {"Name": ["DAPI", "GFP"]}})
tiff("second-channel-shaped.tif", PAIR.transpose(1, 0, 2, 3))
with tifffile.TiffWriter(OUT / "second-series.ome.tif") as writer:
    writer.write(PAIR[0, :, :9], metadata={"axes": "TYX"})
    writer.write(PAIR[1], metadata={"axes": "TYX"})
np.save(OUT / "second-channel.npy", PAIR.transpose(1, 2, 3, 0))
scipy.io.savemat(OUT / "second-variable.mat", {"before": PAIR[0].transpose(1, 2, 0), "after": PAIR[1].transpose(1, 2, 0)})
