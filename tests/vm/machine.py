"""QEMU's 32-bit ARM "virt" machine, whose PCI window covers the HBE board's addresses."""

import mmap
import shlex
import socket
import subprocess

from vm.outputs import Outputs

# Only a hang takes this long, even on an emulated CPU.
GUEST_PATIENCE = 300
END_MARK = "@@ exit status "
# With random addresses, QEMU would translate the same libraries again for every process.
KERNEL_OPTIONS = """
    console=ttyAMA0 quiet panic=-1 systemd.unit=test-shell.service
    norandmaps mitigations=off init_on_alloc=0 audit=0
""".replace("\n", " ")

# Two PCI devices whose memory the host shares: one for /dev/mem, one for UIO.
INPUTS_DEVICE = "/sys/bus/pci/devices/0000:00:01.0"
UIO_DEVICE = "/sys/bus/pci/devices/0000:00:02.0"
SHARED_SIZE = 1 << 20
INPUTS_ADDRESS = 0x10500000
BUTTONS, SWITCHES, TOUCH_X, TOUCH_Y = 0, 2, 4, 6


def make_shared_memory(path):
    """Returns it as 16-bit words."""
    path.write_bytes(bytes(SHARED_SIZE))
    with path.open("r+b") as file:
        return memoryview(mmap.mmap(file.fileno(), 0)).cast("H")


class Machine:
    def __init__(self, directory, kernel, initramfs):
        self.console = directory / "console.log"
        self.outputs = Outputs(directory / "stores.log")
        self.inputs = make_shared_memory(directory / "inputs")
        self.uio_memory = make_shared_memory(directory / "uio")

        self.port, far_end = socket.socketpair()
        self.port.settimeout(GUEST_PATIENCE)
        self.lines = self.port.makefile(errors="replace")
        command = f"""
            setpriv --pdeathsig=KILL
            qemu-system-arm -M virt,highmem=off -cpu cortex-a15 -m 768 -nodefaults -no-reboot
            -display none -nic none -serial file:{self.console.name}
            -trace memory_region_ops_write -D {self.outputs.log_path.name}
            -chardev socket,id=shell,fd={far_end.fileno()}
            -device virtio-serial-device -device virtserialport,chardev=shell,name=shell
        """.split()
        for slot, name in enumerate(["inputs", "uio"], 1):
            backend = f"memory-backend-file,id={name},size={SHARED_SIZE},share=on,mem-path={name}"
            command += ["-object", backend, "-device", f"ivshmem-plain,memdev={name},addr={slot}"]
        command += ["-kernel", kernel, "-initrd", initramfs, "-append", KERNEL_OPTIONS]
        with far_end:
            self.process = subprocess.Popen(
                command, cwd=directory, stdin=subprocess.DEVNULL, pass_fds=[far_end.fileno()]
            )

    def close(self):
        self.process.kill()
        self.process.wait()
        self.lines.close()
        self.port.close()

    def read_line(self):
        try:
            line = self.lines.readline()
        except TimeoutError:
            line = ""
        assert line, f"the guest has gone:\n{self.console.read_text(errors='replace')}"
        return line

    def wait_for_boot(self):
        assert self.read_line() == "ready\n"
        # Move the first device's memory, its BAR 2, to where the board files expect inputs.
        bar = "".join(f"\\{byte:03o}" for byte in INPUTS_ADDRESS.to_bytes(4, "little"))
        self.run(f"""
            echo 1 >{INPUTS_DEVICE}/enable
            printf '{bar}' | dd of={INPUTS_DEVICE}/config bs=4 seek=6 conv=notrunc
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
