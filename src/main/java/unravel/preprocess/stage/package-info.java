/** What the stages of cleaning share: the frames in hand, and tools for looking at them. */
package unravel.preprocess.stage;
