/** What users store: settings, projects and shard records. */
package unravel.io.project;
