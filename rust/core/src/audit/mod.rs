//! Everything that Cookweight can say about a project, with the savings ranked.
