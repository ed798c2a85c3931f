// Relative paths let the built page be served from any folder.
export default { base: "./" };
