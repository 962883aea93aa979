//! The settings as the editor's options show them.

use std::borrow::Cow;

use cookweight_formats::ini;

use super::{LodChain, Method, Section, Settings, Switch};

impl Settings {
    /// The texture and mesh settings of these packages and folders, if the rules give them all the same.
    pub(crate) fn shared_by(&self, paths: &[String]) -> Option<Cow<'_, Self>> {
        let art_lines = |settings: &Self| {
            let sections: [&dyn Section; 2] = [&settings.textures, &settings.meshes];
            sections.map(|section| section.keys().iter().map(|key| section.lines(key.name)).collect::<Vec<_>>())
        };
        let mut each = paths.iter().filter_map(|path| self.for_asset(path.trim_end_matches('/')));
        let first = each.next()?;
        let lines = art_lines(&first);
        each.all(|other| art_lines(&other) == lines).then_some(first)
    }

    /// Every setting's name, and its text as Unreal imports a property. Those for textures and meshes are `art`'s.
    pub(crate) fn texts(&self, art: &Self) -> Vec<(&'static str, String)> {
        let sections: [&dyn Section; 4] = [&self.general, &self.budgets, &art.textures, &art.meshes];
        let mut texts = Vec::new();
        for section in sections {
            for key in section.keys() {
                let lines = section.lines(key.name);
                let values: Vec<_> = lines.iter().filter_map(|line| Some(line.split_once('=')?.1)).collect();
                let is_array = lines.iter().all(|line| line.starts_with('+'));
                let text = if is_array { format!("({})", values.join(",")) } else { ini::unquote(values[0]).into() };
                texts.push((key.name, text));
            }
        }
        texts
    }

    /// The texture and mesh settings that have no effect while the others are as they are.
    pub(crate) fn idle_names(&self) -> Vec<&'static str> {
        let (textures, meshes) = (&self.textures, &self.meshes);
        // A saving target takes the place of the method.
        let uses = |method| textures.saving_target.is_none() && textures.method == method;
        let idle: [(bool, &[&str]); 7] = [
            (textures.saving_target.is_some(), &["Method"]),
            (!uses(Method::Loss), &["Quality"]),
            (!uses(Method::Sharpness), &["SharpnessTarget"]),
            (!uses(Method::Percent), &["ReducePercent", "MinimumSize"]),
            (meshes.chain == LodChain::None, &["KeepPercents", "MaxErrorPercent", "PixelTolerance", "ScreenPixels"]),
            (meshes.reduce_base_percent.0.is_none(), &["bReplaceBaseSource"]),
            (meshes.nanite == Switch::Off, &["NaniteKeepPercent", "NaniteFallbackPercent"]),
        ];
        idle.into_iter().filter(|(is_idle, _)| *is_idle).flat_map(|(_, names)| names).copied().collect()
    }
}
