/// What a list of entries may hold.
///
/// # Safety
/// It must be laid out as the entry, and any entry must be a value of it.
pub(super) unsafe trait Slot<Entry> {}

// SAFETY: it is that type.
unsafe impl<Entry> Slot<Entry> for Entry {}
// SAFETY: it is laid out as what it may hold.
unsafe impl<Entry> Slot<Entry> for core::mem::MaybeUninit<Entry> {}

/// The start of a list as the integers that its entries are made of, and its length.
#[inline(always)]
pub(super) const fn slots<Entry, Bits: Copy>(_: &Entry, _: Bits, list: &mut [impl Slot<Entry>]) -> (*mut Bits, usize) {
    const {
        let is_as_large = core::mem::size_of::<Entry>() == core::mem::size_of::<Bits>();
        assert!(is_as_large, "the entry must be a struct of one integer, with the size of that");
    }
    let length = list.len();
    (list.as_mut_ptr().cast(), length)
}

/// Marks a path that is seldom taken.
#[cold]
pub(super) const fn is_rare() {}
