/* SPDX-License-Identifier: MIT */
/* A dead bus can block a transfer for seconds, so a worker thread makes them. */
#include "bus/kernel/i2c-dev.h"

#include <endian.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "bus/expander.h"
#include "bus/kernel/worker.h"
#include "util/log.h"

/* How long the daemon waits for a transfer: on a bus that works, and on one that has failed. */
#define PATIENCE (500 * MSEC)
#define PATIENCE_AFTER_FAILURE (20 * MSEC)

struct i2c_dev {
	struct i2c_client client;
	struct worker worker;
	int fd;
	unsigned long functions;
	/* The first transfer uses no thread, since one made so early would keep its privileges. */
	bool probed;

	/* The transfer: it writes, and then reads into the same bytes. */
	uint8_t bytes[1 + EXPANDER_RUN_BYTES];
	unsigned write_count, read_count;
};

static int i2c_dev_plain_transfer(struct i2c_dev *dev)
{
	errno = EIO;
	if (dev->write_count > 0 &&
	    write(dev->fd, dev->bytes, dev->write_count) != (ssize_t)dev->write_count)
		return errno == EOPNOTSUPP ? -EMSGSIZE : -errno;
	if (dev->read_count > 0 &&
	    read(dev->fd, dev->bytes, dev->read_count) != (ssize_t)dev->read_count)
		return -errno;
	return 0;
}

static int i2c_dev_smbus(struct i2c_dev *dev, uint8_t direction, uint8_t command, uint32_t kind,
			 union i2c_smbus_data *data)
{
	struct i2c_smbus_ioctl_data request = { direction, command, kind, data };

	return ioctl(dev->fd, I2C_SMBUS, &request) < 0 ? -errno : 0;
}

static int i2c_dev_smbus_read(struct i2c_dev *dev)
{
	uint32_t kind = dev->write_count > 0 ? I2C_SMBUS_BYTE_DATA : I2C_SMBUS_BYTE;
	uint8_t command = dev->bytes[0];
	int r = 0;

	for (unsigned i = 0; r == 0 && i < dev->read_count; i++) {
		union i2c_smbus_data data = { 0 };

		r = i2c_dev_smbus(dev, I2C_SMBUS_READ, command + i, kind, &data);
		dev->bytes[i] = data.byte;
	}
	return r;
}

/* Not SMBus's own block write, which sends a count that would reach the pins. */
static int i2c_dev_smbus_write(struct i2c_dev *dev)
{
	unsigned size = dev->write_count - 1;
	union i2c_smbus_data data = { .byte = dev->bytes[1] };
	uint32_t kind = size == 0 ? I2C_SMBUS_BYTE : I2C_SMBUS_BYTE_DATA;

	if (size == 1 && !(dev->functions & I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return -EMSGSIZE;
	if (size > 1) {
		if (size > I2C_SMBUS_BLOCK_MAX ||
		    !(dev->functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
			return -EMSGSIZE;
		kind = I2C_SMBUS_I2C_BLOCK_DATA;
		data.block[0] = (uint8_t)size;
		memcpy(data.block + 1, dev->bytes + 1, size);
	}
	return i2c_dev_smbus(dev, I2C_SMBUS_WRITE, dev->bytes[0], kind, &data);
}

/* An unplugged adapter fails with any error, but its device file is removed. */
static bool i2c_dev_is_gone(const struct i2c_dev *dev)
{
	struct stat st;

	return fstat(dev->fd, &st) == 0 && S_ISCHR(st.st_mode) && st.st_nlink == 0;
}

static int i2c_dev_job(struct worker *worker)
{
	struct i2c_dev *dev = container_of(worker, struct i2c_dev, worker);
	int r;

	if (dev->functions & I2C_FUNC_I2C)
		r = i2c_dev_plain_transfer(dev);
	else
		r = dev->read_count > 0 ? i2c_dev_smbus_read(dev) : i2c_dev_smbus_write(dev);
	return r < 0 && i2c_dev_is_gone(dev) ? -ENODEV : r;
}

static int i2c_dev_transfer(struct i2c_dev *dev, const uint8_t *bytes, unsigned write_count,
			    unsigned read_count)
{
	bool failed;

	if (worker_is_busy(&dev->worker))
		return -ETIMEDOUT;
	if (dev->worker.result == -ENODEV)
		return -ENODEV;
	failed = dev->worker.result < 0 && dev->worker.result != -EMSGSIZE;

	memcpy(dev->bytes, bytes, write_count);
	dev->write_count = write_count;
	dev->read_count = read_count;
	if (dev->probed)
		return worker_run(&dev->worker, failed ? PATIENCE_AFTER_FAILURE : PATIENCE);
	dev->probed = true;
	return i2c_dev_job(&dev->worker);
}

static int i2c_dev_write(struct i2c_client *client, const uint8_t *bytes, unsigned count)
{
	return i2c_dev_transfer(container_of(client, struct i2c_dev, client), bytes, count, 0);
}

static int i2c_dev_read(struct i2c_client *client, int command, uint8_t *bytes, unsigned count)
{
	struct i2c_dev *dev = container_of(client, struct i2c_dev, client);
	int r = i2c_dev_transfer(dev, &(uint8_t){ (uint8_t)command }, command != I2C_NO_COMMAND,
				 count);

	if (r == 0)
		memcpy(bytes, dev->bytes, count);
	return r;
}

static void i2c_dev_close(struct i2c_client *client)
{
	struct i2c_dev *dev = container_of(client, struct i2c_dev, client);

	if (!worker_finish(&dev->worker))
		return;
	close(dev->fd);
	free(dev);
}

/* The device tree's "clock-frequency", or 0. */
static unsigned i2c_dev_read_khz(int fd)
{
	_cleanup_close_ int property = -1;
	char path[96];
	struct stat st;
	uint32_t hz;

	if (fstat(fd, &st) < 0)
		return 0;
	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u/device/of_node/clock-frequency",
		 major(st.st_rdev), minor(st.st_rdev));
	property = open(path, O_RDONLY | O_CLOEXEC);
	if (property < 0 || read(property, &hz, sizeof(hz)) != sizeof(hz))
		return 0;
	return (be32toh(hz) + 999) / 1000;
}

static const char *i2c_dev_open_remedy(int error)
{
	if (error == EACCES || error == EPERM)
		return "Join the group that owns it (often \"i2c\"), or start the daemon as root.";
	return "Run \"modprobe i2c-dev\", and list the buses with \"i2cdetect -l\". On a Raspberry "
	       "Pi, first turn I2C on in raspi-config.";
}

/* The kernel lets two programs use one address. A lock on that byte of the file keeps us apart. */
static int i2c_dev_claim(int fd, const struct board_register *reg)
{
	struct flock lock = { .l_type = F_WRLCK, .l_start = (off_t)reg->address, .l_len = 1 };
	unsigned address = (unsigned)reg->address;
	int r = ioctl(fd, I2C_SLAVE, (unsigned long)address) < 0 ? -errno : 0;

	if (r == -EBUSY)
		return log_error_errno(
			r,
			"Register \"%s\": a kernel driver is bound to address 0x%02X on "
			"%s. Unbind that driver, or remove its device tree overlay.",
			reg->name, address, reg->device);
	if (r < 0)
		return log_error_errno(r, "Register \"%s\": cannot use address 0x%02X on %s: %m",
				       reg->name, address, reg->device);
	if (fcntl(fd, F_OFD_SETLK, &lock) < 0 && (errno == EAGAIN || errno == EACCES))
		return log_error_errno(EBUSY,
				       "Another iopaneld is already driving address 0x%02X on %s. "
				       "Stop it first.",
				       address, reg->device);
	return 0;
}

int i2c_dev_open(struct host *host, const struct board_register *reg, struct i2c_client **ret)
{
	_cleanup_close_ int fd = open(reg->device, O_RDWR | O_CLOEXEC | O_NOCTTY);
	unsigned long functions = 0, needed = I2C_FUNC_SMBUS_BYTE;
	struct i2c_dev *dev;
	int r = errno;

	if (fd < 0)
		return log_error_errno(r, "Register \"%s\": cannot open %s: %m. %s", reg->name,
				       reg->device, i2c_dev_open_remedy(r));
	if (ioctl(fd, I2C_FUNCS, &functions) < 0)
		return log_error_errno(
			errno,
			"Register \"%s\": %s is not an I2C adapter (%m). List them with "
			"\"i2cdetect -l\".",
			reg->name, reg->device);

	if (reg->kind != REGISTER_PCF8574)
		needed |= I2C_FUNC_SMBUS_BYTE_DATA;
	if (!(functions & I2C_FUNC_I2C) && (functions & needed) != needed)
		return log_error_errno(
			EOPNOTSUPP,
			"Register \"%s\": the adapter %s cannot send and receive single "
			"bytes. Use another bus.",
			reg->name, reg->device);
	r = i2c_dev_claim(fd, reg);
	if (r < 0)
		return r;

	dev = calloc(1, sizeof(*dev));
	if (!dev)
		return log_error_errno(ENOMEM, "Cannot open register \"%s\": %m", reg->name);
	dev->client = (struct i2c_client){
		.write = i2c_dev_write,
		.read = i2c_dev_read,
		.close = i2c_dev_close,
		.khz = i2c_dev_read_khz(fd),
	};
	dev->functions = functions;
	dev->fd = TAKE_FD(fd);
	worker_init(&dev->worker, i2c_dev_job);
	*ret = &dev->client;
	return 0;
}
