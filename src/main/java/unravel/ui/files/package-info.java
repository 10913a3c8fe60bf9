/** Opening stacks and projects, and saving projects and settings. */
package unravel.ui.files;
