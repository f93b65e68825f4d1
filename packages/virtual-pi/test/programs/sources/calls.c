// calls GROUP: makes one group of calls, and prints each whose result is not the kernel's. The
// results are read from spidev.c, spi-bcm2835.c, i2c-dev.c, i2c-bcm2835.c, gpiolib-cdev.c and
// gpiolib-sysfs.c.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <unistd.h>

// A negative result stands for an error number.
#define GIVES(wanted, call) check(__LINE__, #call, wanted, (long)(call))
#define U8(value) (&(uint8_t){value})
#define U32(value) (&(uint32_t){value})

static uint8_t big[10000];

static void check(int line, const char *call, long wanted, long result) {
  if (result < 0) result = -errno;
  if (result != wanted) printf("line %d: %s gave %ld, not %ld\n", line, call, result, wanted);
}

static void spi(void) {
  int fd = open("/dev/spidev0.0", O_RDWR);
  uint32_t value = 9;
  GIVES(0, ioctl(fd, SPI_IOC_WR_MODE32, U32(SPI_MODE_3 | SPI_CS_HIGH)));
  GIVES(SPI_MODE_3, ioctl(fd, SPI_IOC_RD_MODE32, &value) ?: value);
  GIVES(0, ioctl(fd, SPI_IOC_WR_MAX_SPEED_HZ, U32(1000000)));
  GIVES(0, ioctl(fd, SPI_IOC_WR_BITS_PER_WORD, U8(0)));
  GIVES(-EINVAL, ioctl(fd, SPI_IOC_WR_MAX_SPEED_HZ, U32(0)));
  GIVES(-EINVAL, ioctl(fd, SPI_IOC_WR_BITS_PER_WORD, U8(9)));
  GIVES(-EINVAL, ioctl(fd, SPI_IOC_WR_LSB_FIRST, U8(1)));
  GIVES(-EINVAL, ioctl(fd, SPI_IOC_WR_MODE, U8(SPI_LOOP)));
  GIVES(-EINVAL, ioctl(fd, _IOW(SPI_IOC_MAGIC, 0, char[33]), big));
  GIVES(-ENOTTY, ioctl(fd, I2C_SLAVE, 0x3c));
  GIVES(-EFAULT, ioctl(fd, SPI_IOC_MESSAGE(1), (void *)8));
  GIVES(-EMSGSIZE, write(fd, big, 4097));
  GIVES(-EMSGSIZE, read(fd, big, 4097));
  GIVES(-ESPIPE, pwrite(fd, big, 1, 0));
  GIVES(-ESPIPE, lseek(fd, 0, SEEK_SET));
  GIVES(-EBADF, write(open("/dev/spidev0.1", O_RDONLY), big, 1));
  GIVES(0, ioctl(fd, SPI_IOC_MESSAGE(0), NULL));

  uint8_t answer = 9;
  struct spi_ioc_transfer transfers[] = {
      {.tx_buf = (uintptr_t) "\1\2", .len = 2, .speed_hz = 2000000},
      {.rx_buf = (uintptr_t)&answer, .len = 1, .cs_change = 1},
      {.tx_buf = (uintptr_t) "\3", .len = 1, .cs_change = 1},
  };
  GIVES(4, ioctl(fd, SPI_IOC_MESSAGE(3), transfers));
  GIVES(0, answer);
  GIVES(1, write(fd, "\4", 1));
  transfers[2] = (struct spi_ioc_transfer){.tx_buf = (uintptr_t)big, .len = 4095};
  GIVES(-EMSGSIZE, ioctl(fd, SPI_IOC_MESSAGE(3), transfers));
  GIVES(1, writev(fd, (struct iovec[]){{"\5", 1}, {big, 5000}}, 2));

  struct stat status;
  GIVES(makedev(153, 0), fstat(fd, &status) ?: S_ISCHR(status.st_mode) ? status.st_rdev : 0);
  close(fd);
  fd = openat(open("/dev", O_DIRECTORY), "./spidev0.0", O_RDWR);
  GIVES(125000000, ioctl(fd, SPI_IOC_RD_MAX_SPEED_HZ, &value) ?: value);
  GIVES(0, ioctl(fd, SPI_IOC_WR_MODE, U8(SPI_NO_CS)));
  GIVES(1, write(fd, "\6", 1));
}

static int smbus(int fd, int direction, int size, union i2c_smbus_data *data) {
  return ioctl(fd, I2C_SMBUS, &(struct i2c_smbus_ioctl_data){direction, 0x40, size, data});
}

static void i2c(void) {
  int fd = open("/dev/i2c-1", O_RDWR);
  unsigned long functions = -1;
  GIVES(I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL, ioctl(fd, I2C_FUNCS, &functions) ?: functions);
  GIVES(-EINVAL, ioctl(fd, I2C_SLAVE, 0x80));
  GIVES(-ENOTTY, ioctl(fd, SPI_IOC_RD_MODE, big));
  GIVES(0, ioctl(fd, I2C_SLAVE, 0x50));
  GIVES(-EREMOTEIO, write(fd, "\1", 1));
  GIVES(0, ioctl(fd, I2C_SLAVE, 0x3c));
  GIVES(8192, read(fd, big, sizeof big));

  uint8_t answer[2];
  struct i2c_msg messages[43] = {{0x3c, 0, 1, U8(7)}, {0x3c, I2C_M_RD, 2, answer}};
  GIVES(2, ioctl(fd, I2C_RDWR, (&(struct i2c_rdwr_ioctl_data){messages, 2})));
  GIVES(0x41, answer[1]);
  GIVES(-EOPNOTSUPP, ioctl(fd, I2C_RDWR, (&(struct i2c_rdwr_ioctl_data){messages, 3})));
  GIVES(-EINVAL, ioctl(fd, I2C_RDWR, (&(struct i2c_rdwr_ioctl_data){messages, 43})));
  messages[1] = (struct i2c_msg){0x3c, 0, 8193, big};
  GIVES(-EINVAL, ioctl(fd, I2C_RDWR, (&(struct i2c_rdwr_ioctl_data){messages, 2})));

  union i2c_smbus_data data = {.block = {2, 0xaa, 0xbb}};
  GIVES(0, smbus(fd, I2C_SMBUS_WRITE, I2C_SMBUS_BLOCK_DATA, &data));
  GIVES(0, smbus(fd, I2C_SMBUS_WRITE, I2C_SMBUS_WORD_DATA, &data));
  GIVES(0x4140, smbus(fd, I2C_SMBUS_READ, I2C_SMBUS_WORD_DATA, &data) ?: data.word);
  GIVES(-EINVAL, smbus(fd, I2C_SMBUS_WRITE, I2C_SMBUS_I2C_BLOCK_DATA, &data));
  GIVES(-EINVAL, smbus(fd, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE_DATA, NULL));
  GIVES(0, ioctl(fd, I2C_PEC, 1));
  GIVES(0, smbus(fd, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE, NULL));
}

static int request(int chip, int offset, uint64_t flags) {
  struct gpio_v2_line_request line = {{offset}, "mine", {flags}, .num_lines = 1};
  return ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &line) ?: line.fd;
}

static void gpio(void) {
  const int IN = GPIO_V2_LINE_FLAG_INPUT, OUT = GPIO_V2_LINE_FLAG_OUTPUT;
  int chip = open("/dev/gpiochip0", O_RDWR);
  GIVES(-EINVAL, request(chip, 58, IN));
  GIVES(-EINVAL, request(chip, 5, IN | OUT));
  GIVES(-EINVAL, request(chip, 5, OUT | GPIO_V2_LINE_FLAG_EDGE_RISING));
  GIVES(-EINVAL, request(chip, 5, IN | GPIO_V2_LINE_FLAG_OPEN_DRAIN));
  GIVES(-EINVAL, ioctl(chip, SPI_IOC_RD_MODE, big));

  struct gpio_v2_line_info info = {.offset = 5};
  struct gpio_v2_line_info_changed change;
  GIVES(IN, ioctl(chip, GPIO_V2_GET_LINEINFO_WATCH_IOCTL, &info) ?: info.flags);
  int line = request(chip, 5, OUT | GPIO_V2_LINE_FLAG_ACTIVE_LOW), copy = dup(line);
  GIVES(sizeof change, read(chip, &change, sizeof change));
  GIVES(GPIO_V2_LINE_CHANGED_REQUESTED, change.event_type);
  GIVES(0, strcmp(change.info.consumer, "mine"));
  GIVES(FD_CLOEXEC, fcntl(line, F_GETFD));
  close(line);
  GIVES(-EBUSY, request(chip, 5, IN));
  GIVES(0, ioctl(copy, GPIO_V2_LINE_SET_VALUES_IOCTL, (&(struct gpio_v2_line_values){1, 1})));
  GIVES(-EINVAL, ioctl(copy, GPIO_V2_LINE_SET_VALUES_IOCTL, (&(struct gpio_v2_line_values){1, 2})));
  close(copy);

  struct gpiohandle_request handle = {{5, 6}, GPIOHANDLE_REQUEST_OUTPUT, {1, 0}, .lines = 2};
  struct gpiohandle_data values = {{0, 1}};
  GIVES(0, ioctl(chip, GPIO_GET_LINEHANDLE_IOCTL, &handle));
  GIVES(0, ioctl(handle.fd, GPIOHANDLE_SET_LINE_VALUES_IOCTL, &values));
  struct gpiohandle_config config = {GPIOHANDLE_REQUEST_INPUT | GPIOHANDLE_REQUEST_BIAS_PULL_UP};
  GIVES(0, ioctl(handle.fd, GPIOHANDLE_SET_CONFIG_IOCTL, &config));
  GIVES(1, ioctl(handle.fd, GPIOHANDLE_GET_LINE_VALUES_IOCTL, &values) ?: values.values[0]);
  GIVES(-EPERM, ioctl(handle.fd, GPIOHANDLE_SET_LINE_VALUES_IOCTL, &values));

  // The test makes GPIO17 high and low by turns.
  struct gpio_v2_line_event event;
  line = request(chip, 17, IN | GPIO_V2_LINE_FLAG_EDGE_FALLING);
  GIVES(-EINVAL, read(line, &event, sizeof event - 1));
  GIVES(1, poll(&(struct pollfd){line, POLLIN}, 1, 30000));
  for (int count = 1; count <= 2; count++) {
    GIVES(sizeof event, read(line, &event, sizeof event));
    GIVES(1, event.id == GPIO_V2_LINE_EVENT_FALLING_EDGE && event.offset == 17);
    GIVES(count, event.line_seqno);
  }
}

static void sysfs(void) {
  int export = open("/sys/class/gpio/export", O_WRONLY);
  GIVES(-EINVAL, write(export, "60", 2));
  GIVES(-EINVAL, write(export, "five", 4));
  GIVES(3, write(export, "23", 3));
  GIVES(-EBUSY, write(export, "23", 2));
  GIVES(-EBUSY, request(open("/dev/gpiochip0", O_RDWR), 23, 0));
  int value = open("/sys/class/gpio/gpio23/value", O_RDWR);
  GIVES(-EPERM, write(value, "1", 1));
  GIVES(4, write(open("/sys/class/gpio/gpio23/direction", O_WRONLY), "out\n", 4));
  GIVES(1, pwrite(value, "1", 1, 0));
  GIVES(2, read(value, big, 9));
  GIVES(0, read(value, big, 9));
  GIVES(0, lseek(value, 0, SEEK_SET));
  GIVES('1', read(value, big, 1) == 1 ? big[0] : 0);
  GIVES('1', pread(value, big, 1, 0) == 1 ? big[0] : 0);
  GIVES(2, write(open("/sys/class/gpio/unexport", O_WRONLY), "23", 2));
  GIVES(-ENODEV, write(value, "0", 1));
}

static void *write_bytes(void *fd) {
  for (int byte = 0; byte < 250; byte++) GIVES(1, write(*(int *)fd, U8(byte), 1));
  return NULL;
}

static void ignore(int signal) {}

// Two processes of two threads write at once, under a storm of signals.
static void crowd(void) {
  int fd = open("/dev/spidev0.0", O_RDWR), child = fork();
  signal(SIGALRM, ignore);
  setitimer(ITIMER_REAL, &(struct itimerval){{0, 1000}, {0, 1000}}, NULL);
  pthread_t thread;
  pthread_create(&thread, NULL, write_bytes, &fd);
  write_bytes(&fd);
  pthread_join(thread, NULL);
  if (child) wait(NULL);
}

int main(int count, char **words) {
  const char *names[] = {"spi", "i2c", "gpio", "sysfs", "crowd"};
  void (*groups[])(void) = {spi, i2c, gpio, sysfs, crowd};
  for (int index = 0; index < 5; index++) {
    if (strcmp(words[1], names[index]) == 0) return groups[index](), 0;
  }
  return 2;
}
