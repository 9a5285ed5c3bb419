"""QEMU's 32-bit ARM "virt" machine, whose PCI window covers the HBE board's addresses."""

import contextlib
import mmap
import shlex
import socket
import subprocess
from pathlib import Path

from package.building import run
from vm.gpio import WIDE_INPUTS, Pl061
from vm.i2c import Adapter
from vm.outputs import Outputs

# Only a hang takes this long, even on an emulated CPU.
GUEST_PATIENCE = 300
END_MARK = "@@ exit status "
# With random addresses, QEMU would translate the same libraries again for every process.
KERNEL_OPTIONS = """
    console=ttyAMA0 quiet panic=-1 systemd.unit=test-shell.service
    norandmaps mitigations=off init_on_alloc=0 audit=0
""".replace("\n", " ")
# With this much RAM, Linux keeps seccomp filters in high memory. In low memory, freeing one flushes
# the TLB page by page over hundreds of megabytes, and each stop of a service takes a second longer.
QEMU = "qemu-system-arm -M virt,highmem=off -m 1280 -nodefaults -display none -nic none"

# PCI devices whose memory the host shares: for /dev/mem, for UIO, and for the wide GPIO chip.
# The last is small, so that Linux puts no BAR on the HBE board's addresses.
SHARED_SIZES = {"inputs": 1 << 20, "uio": 1 << 20, "gpio": 1 << 12}
INPUTS_DEVICE, UIO_DEVICE, GPIO_DEVICE = (f"/sys/bus/pci/devices/0000:00:0{n}.0" for n in (1, 2, 3))
INPUTS_ADDRESS = 0x10500000
BUTTONS, SWITCHES, TOUCH_X, TOUCH_Y = 0, 2, 4, 6


def make_shared_memory(path):
    path.write_bytes(bytes(SHARED_SIZES[path.name]))
    with path.open("r+b") as file:
        return memoryview(mmap.mmap(file.fileno(), 0))


def make_device_tree(directory, cpu):
    tree, source = directory / "machine.dtb", directory / "machine.dts"
    run(*QEMU.split(), "-cpu", cpu, "-M", f"dumpdtb={tree}")
    additions = Path(__file__).with_name("guest") / "additions.dtsi"
    source.write_text(run("dtc", "-O", "dts", tree) + additions.read_text())
    run("dtc", "-o", tree, source)
    return tree


class Machine:
    def __init__(self, directory, kernel, initramfs, cpu="cortex-a15", options=""):
        self.console = directory / "console.log"
        self.outputs = Outputs(directory / "stores.log")
        self.inputs = make_shared_memory(directory / "inputs").cast("H")
        self.uio_memory = make_shared_memory(directory / "uio").cast("H")
        self.gpio_inputs = make_shared_memory(directory / "gpio").cast("I")

        command = f"""
            setpriv --pdeathsig=KILL {QEMU} -cpu {cpu} -accel tcg -no-reboot
            -serial file:{self.console.name}
            -trace memory_region_ops_write -D {self.outputs.log_path.name}
            -device virtio-serial-device -device virtserialport,chardev=shell,name=shell
            -mon qmp,mode=control -object qtest,id=pins,chardev=qtest,log=none
        """.split()
        for slot, (name, size) in enumerate(SHARED_SIZES.items(), 1):
            backend = f"memory-backend-file,id={name},size={size},share=on,mem-path={name}"
            command += ["-object", backend, "-device", f"ivshmem-plain,memdev={name},addr={slot}"]
        command += ["-device", "qemu-xhci,p2=1,p3=0", "-device", "usb-redir,chardev=usb"]
        command += ["-kernel", kernel, "-initrd", initramfs, "-append", KERNEL_OPTIONS + options]
        command += ["-dtb", make_device_tree(directory, cpu)]

        self.sockets = {}
        with contextlib.ExitStack() as far_ends:
            fds = []
            for name in "shell", "usb", "qmp", "qtest":
                self.sockets[name], far_end = socket.socketpair()
                fds.append(far_ends.enter_context(far_end).fileno())
                command += ["-chardev", f"socket,id={name},fd={fds[-1]}"]
            self.process = subprocess.Popen(
                command, cwd=directory, stdin=subprocess.DEVNULL, pass_fds=fds
            )
        self.port = self.sockets["shell"]
        self.port.settimeout(GUEST_PATIENCE)
        self.lines = self.port.makefile(errors="replace")
        self.pl061 = Pl061(self.sockets["qmp"], self.sockets["qtest"])
        self.i2c = Adapter(self.sockets["usb"])

    def close(self):
        self.process.kill()
        self.process.wait()
        self.i2c.thread.join()
        for each in self.lines, self.pl061.qtest, *self.sockets.values():
            each.close()

    def read_line(self):
        try:
            line = self.lines.readline()
        except TimeoutError:
            line = ""
        assert line, f"the guest has gone:\n{self.console.read_text(errors='replace')}"
        return line

    def wait_for_boot(self):
        assert self.read_line() == "ready\n"
        self.move_shared_memory(INPUTS_DEVICE, INPUTS_ADDRESS)
        self.move_shared_memory(GPIO_DEVICE, WIDE_INPUTS)

    def move_shared_memory(self, device, address):
        """Sets BAR 2, without Linux's knowledge."""
        bar = "".join(f"\\{byte:03o}" for byte in address.to_bytes(4, "little"))
        self.run(f"""
            echo 1 >{device}/enable
            printf '{bar}' | dd of={device}/config bs=4 seek=6 conv=notrunc
        """)

    def attempt(self, script):
        """Runs a shell script as root, up to its first failure. Returns its status and output."""
        request = f"(set -e; eval {shlex.quote(script)}) </dev/null; echo {END_MARK}$?\n"
        self.port.sendall(request.encode())
        output = ""
        while END_MARK not in output:
            output += self.read_line()
        output, _, status = output.partition(END_MARK)
        return int(status), output.strip()

    def run(self, script):
        status, output = self.attempt(script)
        assert status == 0, f"{script}\nexited with {status}:\n{output}"
        return output

    def refused(self, script):
        status, output = self.attempt(script)
        assert status != 0, f"{script}\nshould have failed:\n{output}"
        return output

    def wait_until(self, condition):
        self.run(f"timeout 120 sh -c {shlex.quote(f'until {condition}; do sleep 0.1; done')}")

    def write(self, path, text):
        self.run(f"printf %s {shlex.quote(text)} >{path}")

    def set_input(self, offset, value):
        self.inputs[offset // 2] = value
