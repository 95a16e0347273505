print "You have " + coins + " coins, " + gems +
    " gems and " + keys + " keys."
gfx.fillRect left, bottom, width, height, color.silver,
    borderWidth
names = text.replace("-", " ").
    split(separator).
    sort(byLength).
    join(", ")
hero = {
    "name": "Ada",
    "health": 100,
    "armour": 12,
    "gold": 250}
if coins > price and gems > 0 then buy item else print "Not enough."
a = firstValue + secondValue; b = thirdValue + fourthValue + fifthValue
