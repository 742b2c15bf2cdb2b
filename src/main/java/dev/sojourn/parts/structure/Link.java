package dev.sojourn.parts.structure;

import java.util.List;

/**
 * A sum of the parts' uses that every allowed action keeps at or below zero.
 *
 * @param exact whether it keeps the sum at zero
 */
public record Link(List<Member> members, boolean exact) {

    /** One of a part's uses, times a factor. */
    public record Member(Part part, int use, double factor) {
        static Member of(Part part, Part.Use use) {
            return new Member(part, part.use(use), 1);
        }

        Member negated() {
            return new Member(part, use, -factor);
        }
    }
}
