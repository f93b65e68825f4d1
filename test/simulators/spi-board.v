// An FPGA board that draws on an SSD1331 through one 8-bit port. No name tells which bit is which,
// and much else looks like a bus: counters, a pixel bus, a byte bus with a strobe, and a second SPI.

// Sends bytes in SPI mode 3, at a quarter of the system's clock.
module serialiser (
    input clk, rst, we,
    input [7:0] data,
    output busy,
    output reg tick = 1,
    output reg bit_out = 0,
    output reg idle = 1
);
  reg [7:0] shift = 0;
  reg [5:0] left = 0;
  assign busy = left != 0;

  always @(posedge clk)
    if (rst) left <= 0;
    else if (we) begin
      shift <= data;
      left <= 34;
      idle <= 0;
    end else if (busy) begin
      left <= left - 1;
      if (left == 1) idle <= 1;
      else if (left > 2 && left[1:0] == 2) {tick, bit_out, shift} <= {1'b0, shift, 1'b0};
      else if (left[1:0] == 0) tick <= 1;
    end
endmodule

// Resets the display, sets it up, fills a window of 32×8 pixels, and switches it on.
module painter (
    input clk, rst, busy,
    input [15:0] pixel_data,
    output [7:0] pixel_index,
    output reg we = 0,
    output reg kind = 0,
    output reg awake = 0,
    output reg done = 0,
    output reg [7:0] data = 0
);
  localparam COMMANDS = 21, BYTES = COMMANDS + 512;
  localparam [8*COMMANDS-1:0] SET_UP = 168'hAE_A072_A100_A200_A4_A83F_AD8E_870F_2E_15001F_750007;
  reg [11:0] delay = 0;
  reg [9:0] step = 0;
  wire [9:0] offset = step - COMMANDS;
  assign pixel_index = offset[8:1];

  always @(posedge clk) begin
    we <= 0;
    if (rst) delay <= 0;
    else if (delay < 3000) begin
      delay <= delay + 1;
      awake <= delay > 1000;
    end else if (!busy && !we) begin
      done <= step > BYTES;
      if (step <= BYTES) begin
        we <= 1;
        step <= step + 1;
        kind <= step >= COMMANDS && step < BYTES;
        if (step < COMMANDS) data <= SET_UP[8*(COMMANDS-1-step)+:8];
        else if (step < BYTES) data <= offset[0] ? pixel_data[7:0] : pixel_data[15:8];
        else data <= 8'hAF;
      end
    end
  end
endmodule

// A shift register that gives bits with no pattern.
module scrambler #(parameter SEED = 1) (input clk, step, output reg [15:0] state = SEED);
  always @(posedge clk)
    if (step) state <= {state[14:0], state[15] ^ state[13] ^ state[12] ^ state[10]};
endmodule

module board #(parameter FILLERS = 1) (input clk, rst, output [7:0] JB, output [15:0] led, output done);
  reg [23:0] counter = 0;
  always @(posedge clk) counter <= counter + 1;
  assign led = counter[23:8];

  wire [7:0] pixel_index, data;
  wire [15:0] pixel_data = {pixel_index[4:0], pixel_index[7:5], 3'b0, ~pixel_index[4:0]};
  wire we, busy;
  painter painter (clk, rst, busy, pixel_data, pixel_index, we, JB[4], JB[5], done, data);
  serialiser out (clk, rst, we, data, busy, JB[3], JB[1], JB[0]);
  assign {JB[7:6], JB[2]} = {2'b11, 1'b0};

  wire [15:0] noise;
  wire flash_busy, flash_sck, flash_mosi, flash_cs_n;
  scrambler source (clk, counter[5:0] == 0, noise);
  serialiser flash (clk, rst, counter[5:0] == 9, noise[7:0], flash_busy, flash_sck, flash_mosi, flash_cs_n);

  genvar i;
  for (i = 0; i < FILLERS; i = i + 1) begin : filler
    wire [15:0] state;
    scrambler #(77 * i + 5) unit (clk, counter[8:0] == i, state);
  end
endmodule

module tb;
  parameter FILLERS = 120;
  reg clk = 0, rst = 1;
  wire [7:0] JB;
  wire [15:0] led;
  wire done;
  board #(FILLERS) dut (clk, rst, JB, led, done);

  // 25 MHz, if the unit is 1 ns.
  always #20 clk = !clk;
  always @(posedge done) $finish;
  initial begin
    $dumpfile("dump.vcd");
    $dumpvars;
    #100 rst = 0;
  end
endmodule
