/** MP4, MOV and AVI, decoded by FFmpeg. Its libraries are loaded only when a video is opened. */
package unravel.io.video;
