//! The settings of this area.

settings_section! {
    pub(crate) struct BudgetSettings in "/Script/Cookweight.CookweightBudgetSettings" {
        /// The size that the whole game must stay within.
        "GameBudget" game: Option<crate::Size> = None;
    }
}
