//! Chooses between the vector and portable builds of a loop.

#[cfg(test)]
thread_local! {
    pub(crate) static IS_PORTABLE: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

/// Whether a test has asked for the portable loops.
#[cfg(target_arch = "x86_64")]
pub(crate) fn is_portable() -> bool {
    #[cfg(test)]
    return IS_PORTABLE.get();
    #[cfg(not(test))]
    false
}

/// Compiles each function for AVX-512, AVX2 and the target's baseline. Whatever it calls must be `#[inline(always)]`.
macro_rules! vectorised {
    ($($(#[$doc:meta])* $visibility:vis fn $name:ident $(<const $count:ident: usize>)?
        ($($argument:ident: $kind:ty),* $(,)?) $(-> $result:ty)? $body:block)*) => {$(
        $(#[$doc])*
        $visibility fn $name $(<const $count: usize>)? ($($argument: $kind),*) $(-> $result)? {
            #[multiversion::multiversion(targets("x86_64+avx512f+avx512bw+avx512dq+avx512vl", "x86_64+avx2"))]
            fn best $(<const $count: usize>)? ($($argument: $kind),*) $(-> $result)? $body
            #[cfg(test)]
            if $crate::dispatch::IS_PORTABLE.get() {
                fn portable $(<const $count: usize>)? ($($argument: $kind),*) $(-> $result)? $body
                return portable $(::<$count>)? ($($argument),*);
            }
            best $(::<$count>)? ($($argument),*)
        }
    )*};
}
