"""Write a scanned sheet as CGM tiles and as TIFF, for the benchmark.

usage: retile_scan.py whole|tiled|jpeg SCAN.cgm OUT.cgm OUT.tif

SCAN.cgm has one bitonal tile in T.6. "tiled" cuts it into 64 by 64 tiles. "jpeg" makes a colour image of a quarter of
its width and height, in 4 by 4 tiles.
"""

import io
import struct
import sys
from collections.abc import Iterator

from PIL import Image, ImageOps, TiffImagePlugin

TILE_ARRAY, BITONAL_TILE = (0, 19), (4, 28)
WIDTH, HEIGHT, COMPRESSION, PHOTOMETRIC, STRIP_OFFSETS, STRIP_SIZES = 256, 257, 259, 262, 273, 279


def elements(data: bytes) -> Iterator[tuple[tuple[int, int], bytes]]:
    stream = io.BytesIO(data)
    while head := stream.read(2):
        word = int.from_bytes(head, "big")
        body, goes_on = (b"", True) if word & 31 == 31 else (stream.read(word & 31), False)
        while goes_on:
            size = int.from_bytes(stream.read(2), "big")
            body, goes_on = body + stream.read(size & 0x7FFF), size > 0x7FFF
        stream.read(len(body) % 2)
        yield (word >> 12, word >> 5 & 127), body


def encoded(code: tuple[int, int], body: bytes = b"") -> bytes:
    result = struct.pack(">H", code[0] << 12 | code[1] << 5 | 31)
    while len(body) > 32000:
        result, body = result + struct.pack(">H", 0x8000 | 32000) + body[:32000], body[32000:]
    return result + struct.pack(">H", len(body)) + body + bytes(len(body) % 2)


def as_tiff(t6: bytes, width: int, height: int) -> bytes:
    tags = {WIDTH: width, HEIGHT: height, COMPRESSION: 4, PHOTOMETRIC: 1, STRIP_OFFSETS: 86, STRIP_SIZES: len(t6)}
    entries = b"".join(struct.pack(">HHII", tag, 4, 1, value) for tag, value in tags.items())
    return b"MM\0*" + struct.pack(">IH", 8, len(tags)) + entries + bytes(4) + t6


def tile_of(image: Image.Image) -> bytes:
    file = io.BytesIO()
    if image.mode == "RGB":
        image.save(file, "JPEG")
        return encoded((4, 29), struct.pack(">3h", 7, 0, 8) + b"\0" + file.getvalue())
    image.save(file, "TIFF", compression="group4", strip_size=image.width * image.height)
    tags = TiffImagePlugin.TiffImageFile(io.BytesIO(file.getvalue())).tag_v2
    data = file.getvalue()[tags[STRIP_OFFSETS][0] :][: tags[STRIP_SIZES][0]]
    return encoded(BITONAL_TILE, struct.pack(">2h", 2, 0) + b"\0\1\0" + data)


def tile_array(image: Image.Image, count: int, page_height: int) -> bytes:
    width, height = -(-image.width // count), -(-image.height // count)
    density = (image.height << 16) // page_height
    layout = (0, page_height, 0, 1, count, count, width, height, density, density, 0, 0, *image.size)
    corners = [(column * width, row * height) for row in range(count) for column in range(count)]
    tiles = (tile_of(image.crop((x, y, x + width, y + height))) for x, y in corners)
    return encoded(TILE_ARRAY, struct.pack(">8h2i4h", *layout)) + b"".join(tiles)


def main() -> None:
    kind, source, cgm, tiff = sys.argv[1:]
    Image.MAX_IMAGE_PIXELS = None
    with open(source, "rb") as file:
        parts = dict(elements(file.read()))
    width, height = struct.unpack(">2h", parts[TILE_ARRAY][-4:])
    image: Image.Image = Image.open(io.BytesIO(as_tiff(parts.pop(BITONAL_TILE)[7:], width, height)))
    if kind == "jpeg":
        image = ImageOps.colorize(image.convert("L").reduce(4), "wheat", "navy")
    image.save(tiff, compression="jpeg" if kind == "jpeg" else "group4")
    array = tile_array(image, {"whole": 1, "tiled": 64, "jpeg": 4}[kind], height)
    with open(cgm, "wb") as out:
        out.writelines(array if code == TILE_ARRAY else encoded(code, body) for code, body in parts.items())


if __name__ == "__main__":
    main()
