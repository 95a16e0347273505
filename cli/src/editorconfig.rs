//! Layout settings from `.editorconfig`.

use std::path::Path;

use ec4rs::property::{IndentSize, IndentStyle, MaxLineLen, TabWidth};
use lockstep_kernel::format::{Indentation, Style};

use crate::{discover, terminal};

/// The style that `.editorconfig` files ask for.
pub(crate) fn style_for(path: &Path) -> Style {
    let mut style = Style::default();
    let mut properties = ec4rs::properties_of(discover::absolute(path)).unwrap_or_else(|error| {
        terminal::warn(format_args!(
            "the .editorconfig for {} is ignored: {error}",
            path.display()
        ));
        ec4rs::Properties::new()
    });
    properties.use_fallbacks();
    if let Ok(MaxLineLen::Value(width)) = properties.get() {
        style.width = width;
    }
    if let Ok(IndentStyle::Tabs) = properties.get() {
        style.indentation = Indentation::Tabs;
    }
    if let (Ok(IndentSize::Value(columns)), _) | (_, Ok(TabWidth::Value(columns))) =
        (properties.get(), properties.get())
    {
        style.indent = u8::try_from(columns).ok();
    }
    style
}
