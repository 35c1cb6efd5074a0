package org.colorflow.statistics;

import org.colorflow.flow.MeanFlow;

/**
 * A mean flow and the four stresses of its whole turbulence, from the wall to the top of the profile.
 *
 * @param key a hash of the inputs that they were made from, and of nothing computed
 */
public record GivenProfiles(MeanFlow mean, StressProfiles stresses, Origin origin, String key) {
    public GivenProfiles with(String remark) {
        return new GivenProfiles(mean, stresses, origin.with(remark), key);
    }
}
