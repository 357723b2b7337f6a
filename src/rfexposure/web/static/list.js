"use strict";

// The token has done its work, and is not to stay in the history or in a screenshot.
history.replaceState(null, "", "/");

// Files may have changed while the user was elsewhere.
document.addEventListener("visibilitychange", () => document.hidden || location.reload());
addEventListener("pageshow", (event) => event.persisted && location.reload());
