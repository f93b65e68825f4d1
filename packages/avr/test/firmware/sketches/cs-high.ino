// Forgets to lower CS# (D10) for a whole red frame, while D/C# (D8) moves as for this display.
#include <SPI.h>
void put(byte dc, byte b) { digitalWrite(8, dc); SPI.transfer(b); }
void frame(byte high) {
  for (byte b : (const byte[]){0x15, 0, 95, 0x75, 0, 63}) put(0, b);
  for (int n = 0; n < 96 * 64; n++) { put(1, high); put(1, 0); }
}
void setup() {
  for (byte p = 8; p <= 10; p++) pinMode(p, OUTPUT);
  digitalWrite(10, HIGH); delay(1); digitalWrite(9, HIGH); delay(1);
  SPI.begin();
  digitalWrite(10, LOW);
  for (byte b : (const byte[]){0xAE, 0xA0, 0x72, 0xAD, 0x8E}) put(0, b);
  frame(0); put(0, 0xAF);
  digitalWrite(10, HIGH);
  frame(0xF8);
}
void loop() {}
