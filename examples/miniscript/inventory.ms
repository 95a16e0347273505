// Prototypes, `super`, and a method added to every list.
list.total = function(key)
    result = 0
    for item in self
        result += item[key]
    end for
    return result
end function

Item = {"name": "thing", "weight": 1}
Item.describe = function
    return self.name + " (" + self.weight + " kg)"
end function

Potion = new Item
Potion.name = "potion"
Potion.weight = 0.25
Potion.describe = function
    return "bubbling " + super.describe
end function

anvil = new Item
anvil.name = "anvil"
anvil.weight = 40

bag = [anvil, new Potion, new Potion]
for item in bag.sort("weight")
    print item.describe
end for
print "in all: " + bag.total("weight") + " kg"
