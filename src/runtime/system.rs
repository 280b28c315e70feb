//! What differs between Windows and the other systems.

pub(crate) use self::own::*;

#[cfg(windows)]
mod own {
    use std::os::windows::fs::OpenOptionsExt;
    use std::path::Path;

    use windows_sys::Win32::System::Console::GetConsoleProcessList;
    use windows_sys::Win32::System::Memory::{
        MEM_RESET, PAGE_READONLY, VirtualAlloc, VirtualUnlock,
    };

    /// Whether the failure comes of another program holding the file.
    pub fn is_sharing_violation(error: &std::io::Error) -> bool {
        const CODES: [i32; 3] = [32, 33, 1224];
        error.raw_os_error().is_some_and(|code| CODES.contains(&code))
    }

    /// Whether a program keeps the file from being replaced, as Excel does with an open workbook.
    pub fn is_held(path: &Path) -> bool {
        const DELETE: u32 = 0x1_0000;
        let opened = std::fs::File::options().access_mode(DELETE).open(path);
        opened.is_err_and(|error| is_sharing_violation(&error))
    }

    /// Explorer gives a program a console of its own, which closes with it. A shell shares its own.
    pub fn is_started_by_click() -> bool {
        let mut processes = [0; 2];
        // SAFETY: the length is that of the buffer.
        unsafe { GetConsoleProcessList(processes.as_mut_ptr(), 2) == 1 }
    }

    pub fn release_pages(map: &memmap2::Mmap) {
        // SAFETY: the map is a read-only view of a file, so a page comes back unchanged. Unlocking
        // pages that are not locked takes them out of the working set. Wine ignores that, and does
        // the same on MEM_RESET, which Windows refuses for a file.
        unsafe {
            VirtualUnlock(map.as_ptr().cast(), map.len());
            VirtualAlloc(map.as_ptr().cast(), map.len(), MEM_RESET, PAGE_READONLY);
        }
    }
}

#[cfg(not(windows))]
mod own {
    use std::io::IsTerminal;
    use std::path::Path;

    pub fn is_sharing_violation(_: &std::io::Error) -> bool {
        false
    }

    pub fn is_held(_: &Path) -> bool {
        false
    }

    /// A file manager starts a program on a desktop and with no terminal.
    pub fn is_started_by_click() -> bool {
        ["DISPLAY", "WAYLAND_DISPLAY"].iter().any(|name| std::env::var_os(name).is_some())
            && !std::io::stdin().is_terminal()
            && !std::io::stderr().is_terminal()
    }

    pub fn release_pages(map: &memmap2::Mmap) {
        // SAFETY: the map is a read-only view of a file, so a page comes back unchanged.
        // A refusal costs only memory.
        let _ = unsafe { map.unchecked_advise(memmap2::UncheckedAdvice::DontNeed) };
    }
}
