// The home page's picture: the waves of ten point sources, with the beam steered towards the pointer.

const canvas = document.getElementById("waves");
if (!canvas) return;

const [WIDTH, HEIGHT, WAVELENGTH, COUNT] = [260, 170, 13, 10];
const k = (2 * Math.PI) / WAVELENGTH;
Object.assign(canvas, { width: WIDTH, height: HEIGHT });
const pen = canvas.getContext("2d");
const picture = pen.createImageData(WIDTH, HEIGHT);
const offsets = Array.from({ length: COUNT }, (_, n) => ((n - (COUNT - 1) / 2) * WAVELENGTH) / 2);

// Each source's wave is worked out once; steering only changes the phases with which they are added.
const waves = offsets.map((offset) => {
  const wave = new Float32Array(2 * WIDTH * HEIGHT);
  for (let pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
    const r = Math.hypot((pixel % WIDTH) - WIDTH / 2 - offset, HEIGHT - 6 - Math.floor(pixel / WIDTH));
    wave[2 * pixel] = Math.cos(k * r) / Math.sqrt(r + 2);
    wave[2 * pixel + 1] = Math.sin(k * r) / Math.sqrt(r + 2);
  }
  return wave;
});

function draw(sine) {
  const field = new Float32Array(WIDTH * HEIGHT);
  waves.forEach((wave, n) => {
    const [cos, sin] = [Math.cos(k * offsets[n] * sine), Math.sin(k * offsets[n] * sine)];
    for (let pixel = 0; pixel < field.length; pixel++) field[pixel] += wave[2 * pixel] * cos - wave[2 * pixel + 1] * sin;
  });
  field.forEach((value, pixel) => {
    picture.data.set(value > 0 ? [226, 104, 36] : [24, 126, 196], 4 * pixel);
    picture.data[4 * pixel + 3] = 255 * Math.tanh(Math.abs(value) * 1.5) ** 1.3;
  });
  pen.putImageData(picture, 0, 0);
}

draw(0.35);
canvas.onpointermove = ({ offsetX, offsetY }) => {
  const across = offsetX - canvas.clientWidth / 2;
  draw(across / Math.hypot(across, canvas.clientHeight - offsetY + 1));
};
