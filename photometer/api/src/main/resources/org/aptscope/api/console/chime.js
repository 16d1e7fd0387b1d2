// A sound and a buzz, for an observer whose eye is at the telescope.

const NOTE_S = 0.16;

let audio = null;

/** A browser allows sound only once this has been called during a touch. */
export function allowSound() {
  audio ??= new AudioContext();
  audio.resume();
}

/** Plays the notes, given in hertz, one after another. */
export function chime(notes) {
  if (!audio) return;
  navigator.vibrate?.(notes.flatMap(() => [120, 60]));
  notes.forEach((frequency, i) => {
    const start = audio.currentTime + i * NOTE_S;
    const tone = new OscillatorNode(audio, { frequency });
    const volume = new GainNode(audio);
    volume.gain.setValueAtTime(0.4, start);
    volume.gain.exponentialRampToValueAtTime(0.01, start + NOTE_S);
    tone.connect(volume).connect(audio.destination);
    tone.start(start);
    tone.stop(start + NOTE_S);
  });
}
