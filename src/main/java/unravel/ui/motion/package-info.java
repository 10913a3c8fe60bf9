/** The page that shows the tissue's motion and what holding it still does, and the offer to split a dual view. */
package unravel.ui.motion;
