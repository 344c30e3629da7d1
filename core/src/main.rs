//! The `gorenstein` command.

use std::alloc::{GlobalAlloc, Layout, System};
use std::process::ExitCode;

/// The memory guard stops work in good time, but one huge allocation can outrun it. Rust would
/// then abort; the command ends with an error instead.
struct Reporting;

fn checked(pointer: *mut u8) -> *mut u8 {
    if pointer.is_null() {
        let message = b"error: out of memory\nhelp: allow more memory, or work over a prime field\n";
        // SAFETY: the message is valid for its length, and neither call allocates.
        unsafe {
            libc::write(2, message.as_ptr().cast(), message.len() as _);
            libc::_exit(2);
        }
    }
    pointer
}

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Reporting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        checked(unsafe { System.realloc(pointer, layout, size) })
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Reporting = Reporting;

/// glibc reserves 64 MiB of address space for each thread's heap. Under `ulimit -v`, a machine with
/// many cores would have none left.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn share_one_heap_under_a_cap() {
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: `limit` is valid for writing, and no other thread is running yet.
    unsafe {
        if libc::getrlimit(libc::RLIMIT_AS, &mut limit) == 0 && limit.rlim_cur != libc::RLIM_INFINITY {
            libc::mallopt(libc::M_ARENA_MAX, 1);
        }
    }
}

fn main() -> ExitCode {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    share_one_heap_under_a_cap();
    gorenstein::command::main()
}
